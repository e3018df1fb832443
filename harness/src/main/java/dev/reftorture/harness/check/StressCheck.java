package dev.reftorture.harness.check;

import dev.reftorture.harness.engine.StressTally;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.probe.HardwareCode;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.StressedCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the scenarios on this host's cores under jcstress, until one fails. After that, memory may be corrupt. */
final class StressCheck {
    static final String TOO_FEW_OBJECTS =
            "Stress keeps thousands of objects alive at once, and this code cannot make that many.";

    private static final Duration SHARED_TIME = Duration.ofSeconds(4);
    private static final Duration LONGEST_SCENARIO = Duration.ofSeconds(3);
    private static final int CONTROL_SECONDS = 30;

    /** A pass takes this many times the samples that the control took, if there is time. */
    private static final int MARGIN = 10;

    private static final int OBJECTS = 4096;
    private static final int REFERENCES_EACH = 3;

    record Job(Request request, Set<String> leftOut) implements CodeJob {
        @Override
        public void work(Consumer<Progress> parent) throws InterruptedException {
            new StressCheck(request, parent).run(leftOut);
        }
    }

    private final Request request;
    private final Consumer<Progress> parent;
    private final HardwareCode code;
    private final List<ContractScenario> scenarios;

    private StressCheck(Request request, Consumer<Progress> parent) {
        this.request = request;
        this.parent = parent;
        code = HardwareCode.load(request.sources(), Toolchain.fromEnvironment());
        // jcstress decides which thread makes an object, so no scenario can.
        scenarios = ContractScenarios.of(code.offered(), false);
    }

    private void run(Set<String> leftOut) throws InterruptedException {
        parent.accept(request.plan(scenarios, List.of(Engine.JCSTRESS)));
        List<ContractScenario> runnable = new ArrayList<>();
        for (ContractScenario scenario : scenarios) {
            String obstacle = obstacle(scenario);
            if (obstacle != null) {
                report(cell(scenario).notRun(Skip.UNSUPPORTED, obstacle));
            } else if (!leftOut.contains(scenario.id())) {
                runnable.add(scenario);
            }
        }
        if (runnable.isEmpty()) {
            return;
        }
        Cell control = runControl();
        if (!holdsEnoughObjects()) {
            runnable.forEach(scenario -> report(cell(scenario).inconclusive(TOO_FEW_OBJECTS)));
            return;
        }
        long needed = Objects.requireNonNullElse(control.caughtAfter(), 0L);
        for (ContractScenario scenario : runnable) {
            if (stress(scenario, SHARED_TIME.dividedBy(runnable.size()), needed) == Verdict.FAIL) {
                return;
            }
        }
    }

    private @Nullable String obstacle(ContractScenario scenario) {
        int cpus = request.host().cpus();
        if (code.offered().contains(Operation.QUIESCE)) {
            return "Stress reuses its threads, so it cannot call torture_quiesce as each one ends.";
        }
        return Math.max(2, scenario.actorNames().size()) > cpus
                ? "Stress needs a CPU for each actor, and this host has " + cpus + "."
                : null;
    }

    private Cell runControl() throws InterruptedException {
        ContractScenario scenario = Controls.scenarioAmong(scenarios);
        StressTally tally = new StressTally(new StressedCode<>(scenario, HardwareCode.control()::adapter).select());
        tally.sampleUntilCaught(Duration.ofSeconds(CONTROL_SECONDS));
        CellBuilder cell = request.cell(scenario.id(), Controls.LOST_UPDATE.name(), Engine.JCSTRESS);
        tally.report(cell);
        return report(
                tally.caught()
                        ? cell
                        : cell.inconclusive("Stress did not catch a lost update in " + CONTROL_SECONDS + " s."));
    }

    /** A fixed pool that runs dry is no defect, so this is tried apart from any scenario. */
    private boolean holdsEnoughObjects() {
        parent.accept(new Progress.Sizing());
        Adapter<Long> adapter = code.adapter(_ -> {});
        List<Runnable> releases = new ArrayList<>();
        Long latest = 0L;
        for (int index = 0; index < OBJECTS * REFERENCES_EACH; index++) {
            Long reference = index % REFERENCES_EACH == 0 ? adapter.create() : adapter.retain(latest);
            if (reference == null) {
                return false;
            }
            latest = reference;
            releases.add(() -> adapter.release(reference));
        }
        parent.accept(new Progress.Running(scenarios.getFirst().id(), Engine.JCSTRESS.id()));
        releases.forEach(Runnable::run);
        return true;
    }

    private Verdict stress(ContractScenario scenario, Duration time, long needed) throws InterruptedException {
        parent.accept(new Progress.Running(scenario.id(), Engine.JCSTRESS.id()));
        StressTally tally = new StressTally(new StressedCode<>(scenario, code::adapter).select());
        tally.sampleUntilCaught(time);
        tally.sampleUpTo(MARGIN * needed, time.multipliedBy(2));
        tally.sampleUpTo(needed, LONGEST_SCENARIO);
        CellBuilder cell = cell(scenario);
        tally.report(cell);
        List<Outcome> outcomes = cell.build().outcomes().stream()
                .map(outcome -> ExploredCells.grade(outcome.id(), outcome.count()))
                .toList();
        cell.outcomes(outcomes);
        outcomes.stream()
                .filter(outcome -> outcome.grade() == Grade.FORBIDDEN)
                .findFirst()
                .ifPresent(forbidden -> {
                    String text = Prose.heading(
                                    "FAIL", scenario.id(), request.sources().label(), Engine.JCSTRESS.id()) + "\n"
                            + Prose.paragraph(forbidden.explanation()) + "\n" + StressTally.table(outcomes) + "\n"
                            + Prose.paragraph(scenario.description());
                    cell.reason(forbidden.explanation()).failure(Failure.of(text));
                    parent.accept(new Progress.Explained(text));
                });
        return report(cell).verdict();
    }

    private CellBuilder cell(ContractScenario scenario) {
        return request.cell(scenario.id(), null, Engine.JCSTRESS);
    }

    private Cell report(CellBuilder builder) {
        Cell cell = builder.build();
        parent.accept(new Progress.Judged(cell));
        return cell;
    }
}
