package dev.reftorture.harness.replay;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.harness.adapter.CheckedCode;
import dev.reftorture.harness.builtin.BuiltInCells;
import dev.reftorture.harness.builtin.BuiltInSubject;
import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.cell.JvmConfiguration;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.DesignControl;
import dev.reftorture.harness.designs.Designs;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.host.Compilers;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.runner.Subject;
import dev.reftorture.harness.runner.explorer.ExploredSubject;
import dev.reftorture.harness.runner.explorer.OutcomeTraceRunner;
import dev.reftorture.harness.runner.explorer.ReplayRunner;
import dev.reftorture.harness.runner.jcstress.OutcomeHunt;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.runner.lincheck.LincheckRunner;
import dev.reftorture.harness.runner.lincheck.LincheckedSubject;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.input.BadInputException;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The plan that runs a witness's cell again. Whatever its variant, a failure there gives exit 1.
 *
 * @param jvmFlags the user's own
 * @param budget how long stress may try
 */
public record ReplayPlan(Invocation invocation, Path file, Witness witness, List<String> jvmFlags, Duration budget) {
    private static final String OTHER_CODE =
            "This scenario passes, but the flags that were left out may be what made it fail."
                    + "\nIf you trust them, give all the flags yourself: reftorture replay WITNESS -- FLAGS";

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Lincheck draws the same scenarios each time, and no profile has more than these. */
    private static final int LINCHECK_SCENARIOS = 60;

    /**
     * The code that a witness names.
     *
     * @param explored the same code as the explorer takes it, with its name there; null if it cannot
     * @param doubt why a pass would show nothing, if it would not
     */
    private record Code(
            Subject subject,
            PlannedCell cell,
            Function<List<String>, Fork> fork,
            @Nullable ExploredSubject explored,
            String exploredName,
            @Nullable String doubt) {}

    public Plan ofBuiltIn(Origin.BuiltIn origin, List<ScenarioClass> catalogue) {
        CellId cell = cellOf(origin.subject(), origin.variant());
        return withNamesFromTheFile(
                () -> plan(Design.withId(origin.subject()).isPresent() ? design(cell) : runtime(cell, catalogue)));
    }

    /** Flags that the user typed stand in place of the witness's. The user is told what is about to be compiled. */
    public Plan ofChecked(
            Origin.Checked origin,
            List<String> typedFlags,
            @Nullable String classPath,
            @Nullable String compileCommands,
            Consumer<String> announce) {
        WitnessedSources sources = new WitnessedSources(origin, typedFlags, compileCommands);
        CellId cell = cellOf(sources.accepted().label(), null);
        boolean prebuilt = sources.accepted().isPrebuilt();
        if (!prebuilt && sources.accepted().files().stream().allMatch(AdapterSources::isLibrary)) {
            throw new BadInputException(file, "origin.files names no source");
        }
        announce.accept(sources.announcement());
        CheckedCode code = CheckedCode.compile(sources.accepted(), classPath);
        code.refusal(cell.engine()).ifPresent(why -> {
            throw new BadInputException(file, why);
        });
        return withNamesFromTheFile(() -> plan(new Code(
                code.subjectUnder(cell.engine()),
                code.cell(cell),
                code::fork,
                (ExploredSubject) code.subjectUnder(code.defaultModels().getFirst()),
                cell.subject(),
                sources.lacksFlags() ? OTHER_CODE : null)));
    }

    private static Code design(CellId cell) {
        PlannedCell planned = PlannedCell.of(
                        cell, Designs.scenariosOf(cell).getFirst().actorNames().size())
                .blockedBy(Compilers.missingFor(cell.engine()));
        boolean isTheDesign = Designs.controlOf(cell) != DesignControl.LOST_UPDATE;
        return new Code(new Designs(), planned, Fork::new, isTheDesign ? new Designs() : null, cell.subject(), null);
    }

    private static Code runtime(CellId cell, List<ScenarioClass> catalogue) {
        ScenarioClass scenario = new BuiltInSubject(SubjectName.OWN, catalogue).scenarioOf(cell);
        String unexplorable =
                scenario.foreign() == null ? null : scenario.foreign().unexplorable();
        if (unexplorable != null && cell.engine().isExplorer()) {
            throw new UsageException(unexplorable);
        }
        SubjectName name = Names.one(
                "subject",
                cell.subject(),
                scenario.usesSubject() ? SubjectName.under(cell.engine()) : List.of(SubjectName.OWN));
        BuiltInSubject subject = new BuiltInSubject(name, List.of(scenario));
        return new Code(
                cell.engine().isExplorer() ? subject.explored() : subject,
                BuiltInCells.of(scenario, name, BuiltInSubject.controlOf(cell), cell.engine()),
                flags -> new Fork(flags).alsoOn(scenario.classPath()),
                unexplorable == null ? new BuiltInSubject(name.explored(), List.of(scenario)).explored() : null,
                name.explored().id(),
                null);
    }

    private Plan plan(Code code) {
        Engine engine = code.cell.id().engine();
        String outcome = witness.schedule().cause();
        Runner runner = switch (engine.kind()) {
            case EXPLORER -> new ReplayRunner((ExploredSubject) code.subject, witness.schedule(), code.doubt);
            case JCSTRESS -> new OutcomeHunt((StressedSubject) code.subject, outcome, PATIENCE);
            case LINCHECK -> {
                if (!(code.subject instanceof LincheckedSubject specified)) {
                    throw new UsageException(
                            engine.id() + " does not run " + code.cell.id().subject() + ".");
                }
                yield new LincheckRunner(specified, LINCHECK_SCENARIOS, new StressLimits(budget, PATIENCE), true);
            }
            case SOAK, NATIVE -> throw new IllegalArgumentException("This engine has a plan of its own.");
        };
        Jvm jvm = engine == Engine.JCSTRESS ? jvm() : null;
        List<Batch> batches = new ArrayList<>(List.of(new Batch(
                runner,
                List.of(code.cell.expecting(Expectation.MUST_PASS)),
                code.fork.apply(engine.jvmFlags(jvm == null ? jvmFlags : jvm.flags())),
                // The runner watches the budget itself, and a slow round may end after it.
                _ -> new Allowance(
                        engine == Engine.JCSTRESS ? Deadline.in(budget) : Deadline.never(), PATIENCE, Duration.ZERO),
                true,
                jvm)));
        if (engine == Engine.JCSTRESS && code.explored != null) {
            batches.add(trace(code, code.explored, outcome));
        }
        return Plan.of(invocation, batches.toArray(Batch[]::new));
    }

    /** These cells only show how the outcome can come about, and have no say in the exit code. */
    private Batch trace(Code code, ExploredSubject explored, String outcome) {
        CellId stressed = code.cell.id();
        List<PlannedCell> cells = Engine.modelsFor(explored.languageModel()).stream()
                .filter(model -> explored.languageModel() == Model.JMM
                        || code.exploredName.equals(SubjectName.JAVA.id())
                        || Compilers.missingFor(model).isEmpty())
                .map(model -> PlannedCell.of(
                                new CellId(stressed.scenario(), code.exploredName, stressed.variant(), model), 1)
                        .expecting(Expectation.MAY_FAIL))
                .toList();
        List<String> flags =
                jvmFlags.stream().filter(flag -> !Fork.startsADebugger(flag)).toList();
        return new Batch(
                new OutcomeTraceRunner(explored, outcome),
                cells,
                code.fork.apply(Engine.RC11.jvmFlags(flags)),
                _ -> Allowance.until(Deadline.never()));
    }

    private Jvm jvm() {
        Witness.Jvm named = witness.jvm();
        return named == null
                ? JvmConfiguration.TIERED.with(jvmFlags)
                : new Jvm(
                        Names.one("JVM configuration", named.configuration(), List.of(JvmConfiguration.values())),
                        named.seed(),
                        jvmFlags);
    }

    private CellId cellOf(String subject, @Nullable String variant) {
        return new CellId(
                witness.scenario(),
                subject,
                variant,
                withNamesFromTheFile(() -> Names.one("engine", witness.engine(), Engine.forScenarios())));
    }

    /** A name that is unknown came from the file, so the message says which. */
    private <T> T withNamesFromTheFile(Supplier<T> lookUp) {
        try {
            return lookUp.get();
        } catch (UsageException unknown) {
            throw new BadInputException(file, String.valueOf(unknown.getMessage()));
        }
    }
}
