package dev.reftorture.harness.driver;

import dev.reftorture.harness.adapter.AdapterCells;
import dev.reftorture.harness.adapter.JavaAdapter;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.runner.explorer.Effort;
import dev.reftorture.harness.runner.explorer.ExplorerRunner;
import dev.reftorture.harness.runner.jcstress.JcstressRunner;
import dev.reftorture.harness.runner.lincheck.LincheckRunner;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.TemporaryReport;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.protocol.Answer;
import dev.reftorture.protocol.Settings;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.subjects.jvm.AdapterClass;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An adapter under engines of one kind. */
final class AdapterRun {
    /** The child reports a hang in the adapter itself. This covers any other. */
    private static final Duration GRACE = Duration.ofMinutes(2);

    private static final Duration FOR_EACH_MODEL = Duration.ofMinutes(5);

    private static final Duration UNASKED = Duration.ofMinutes(2);

    private final AdapterClass adapter;
    private final Settings settings;
    private final List<Engine> engines;
    private final List<Scenario> scenarios;
    private final List<PlannedTest> tests;
    private final boolean optional;

    AdapterRun(AdapterClass adapter, Settings settings, TestPlan.Group group) {
        this.adapter = adapter;
        this.settings = settings;
        engines = group.engines().stream()
                .sorted(Comparator.comparingInt(Engine::turn))
                .toList();
        scenarios = group.scenarios();
        optional = group.optional();
        tests = group.tests();
    }

    /** After an interrupt the report has what was found by then, and the other tests are inconclusive. */
    Answer.Report run(Path classPath) {
        Supervisor supervisor = new Supervisor(plan(classPath), this::replayOf);
        try {
            supervisor.run(Listener.DEAF);
        } catch (InterruptedException e) {
            return report(supervisor, "");
        }
        return report(
                supervisor,
                supervisor.collected().notes().stream()
                        .map(note -> Prose.paragraph(adapter.label() + ": " + note))
                        .collect(Collectors.joining()));
    }

    private Answer.Report report(Supervisor supervisor, String notes) {
        List<Cell> cells = supervisor.results().cells();
        return new Answer.Report(
                tests.stream()
                        .map(test -> test.result(cells, settings.strict() && !optional))
                        .toList(),
                notes);
    }

    /** The explorer gives the same failure every time, and needs no such line. */
    private @Nullable SavedWitness replayOf(CellId cell, Cause cause, @Nullable Jvm jvm, boolean isNewBug) {
        String again = "Torture.of(%s.class).engines(Engine.%s).scenarios(\"%s\")"
                        .formatted(adapter.label(), cell.engine().name(), cell.scenario())
                + (cell.engine() == Engine.JCSTRESS ? ".stressTime(Duration.ofSeconds(10))" : "") + ".tests()";
        return cell.engine().isExplorer() || cell.variant() != null
                ? null
                : new SavedWitness(null, again, TemporaryReport.of(cause), null);
    }

    private Plan plan(Path classPath) {
        boolean debugged = settings.jvmFlags().stream().anyMatch(Fork::startsADebugger);
        JavaAdapter subject = new JavaAdapter(adapter, debugged ? Fork.WHILE_DEBUGGED : settings.timeout(), null);
        StressLimits limits = new StressLimits(StressLimits.GENEROUS_CAP, GRACE.plus(settings.timeout()));
        Engine first = engines.getFirst();
        Runner runner = switch (first.kind()) {
            case EXPLORER -> new ExplorerRunner(subject, Effort.USUAL);
            case JCSTRESS -> new JcstressRunner(subject, limits, true);
            case LINCHECK -> new LincheckRunner(subject, JavaAdapter.RANDOM_SCENARIOS, limits, false);
            case SOAK, NATIVE -> throw new IllegalArgumentException("This engine runs no adapter.");
        };
        List<String> flags =
                Stream.concat(Stream.of("-ea"), settings.jvmFlags().stream()).toList();
        Batch batch = new Batch(
                runner,
                engines.stream()
                        .flatMap(engine -> AdapterCells.of(adapter.label(), engine, scenarios).stream())
                        .map(cell -> cell.optionalIf(optional))
                        .toList(),
                new Fork(first.jvmFlags(flags), List.of(classPath.toString())),
                _ -> first.isExplorer()
                        ? Allowance.until(Deadline.in(optional ? UNASKED : FOR_EACH_MODEL.multipliedBy(engines.size())))
                        : Allowance.stressing(settings.stressTime()));
        return Plan.of(new Invocation(ThisHost.describe(), "JUnit"), scenarios, AdapterCells.CONTROLS, List.of(batch));
    }
}
