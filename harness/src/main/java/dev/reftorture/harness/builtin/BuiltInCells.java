package dev.reftorture.harness.builtin;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.host.Compilers;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.runner.explorer.RelaxedOrders;
import dev.reftorture.harness.runner.jcstress.DeclaredOutcomes;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a plan demands of a scenario class on the Ori runtime. */
public final class BuiltInCells {
    private BuiltInCells() {}

    /** Lincheck runs its own specifications, and every other engine runs the jcstress classes. */
    public static boolean runs(Engine engine, ScenarioClass scenario) {
        return scenario.isSpecification() == (engine.kind() == Engine.Kind.LINCHECK);
    }

    /** A null control is the default variant. */
    public static PlannedCell of(
            ScenarioClass scenario, SubjectName subject, @Nullable Control control, Engine engine) {
        CellId id = new CellId(scenario.id(), subject.id(), control == null ? null : control.id(), engine);
        PlannedCell cell = PlannedCell.of(id, scenario.actors().size())
                .expecting(expected(scenario, subject, control, engine))
                .blockedBy(obstacle(scenario, subject, engine));
        return engine == Engine.JCSTRESS && control == null ? cell.boundedBy(modelsOf(id, subject)) : cell;
    }

    /** A class that brings its own code. Its only control is that code with its modes relaxed, which need not fail. */
    public static List<PlannedCell> ofOwnCode(ScenarioClass scenario, String label, Engine engine) {
        PlannedCell cell = PlannedCell.of(
                new CellId(scenario.id(), label, null, engine),
                scenario.actors().size());
        return switch (engine) {
            case JCSTRESS -> List.of(cell.sampledAtLeast(samplesWithoutAControl(scenario)));
            case JMM -> List.of(RelaxedOrders.cell(scenario.id(), label, engine).optionalIf(true), cell);
            case RC11 -> List.of(cell.blockedBy(Optional.of("rc11 is the model of C. Ordinary Java runs under jmm.")));
            case SC, TSO, ARMV8 -> List.of(cell);
            case LINCHECK_MODEL, LINCHECK_STRESS, SOAK, NATIVE -> List.of();
        };
    }

    /** With no control to say how rare a race can be, a pass needs this many samples. */
    public static long samplesWithoutAControl(ScenarioClass scenario) {
        if (scenario.testsTermination()) {
            // Each takes a millisecond, and the first stale actor ends the test.
            boolean staleIsAllowed =
                    new DeclaredOutcomes(scenario).grade("STALE", 1).grade() != Grade.FORBIDDEN;
            return staleIsAllowed ? 1 : 200;
        }
        // One actor has no race to lose.
        return scenario.actors().size() < 2 || dev.reftorture.reports.results.Names.isCalibration(scenario.id())
                ? 1
                : PlannedCell.UNBACKED_SAMPLES;
    }

    public static Scenario describe(ScenarioClass scenario) {
        return new Scenario(
                scenario.id(),
                scenario.claim(),
                scenario.actors().size(),
                scenario.source().orElse(null),
                new DeclaredOutcomes(scenario).declared());
    }

    public static List<dev.reftorture.reports.results.Control> controls() {
        return Arrays.stream(Control.values())
                .map(control ->
                        Engine.control(control.id(), control.description(), engine -> mustCatch(engine, control)))
                .toList();
    }

    private static boolean mustCatch(Engine engine, Control control) {
        return engine != Engine.JMM && (control.flaw() == Control.Flaw.LOGIC || engine.judgesOrders());
    }

    private static Expectation expected(
            ScenarioClass scenario, SubjectName subject, @Nullable Control control, Engine engine) {
        if (control == null || scenario.holdsUnder().contains(control)) {
            return Expectation.MUST_PASS;
        }
        boolean hidden = engine == Engine.ARMV8 && ArmControls.hides(control, scenario.id(), subject);
        return scenario.catches().contains(control) && mustCatch(engine, control) && !hidden
                ? Expectation.MUST_FAIL
                : Expectation.MAY_FAIL;
    }

    private static Optional<String> obstacle(ScenarioClass scenario, SubjectName subject, Engine engine) {
        ScenarioClass.Foreign foreign = scenario.foreign();

        if (engine.isExplorer() && foreign != null && foreign.unexplorable() != null) {
            return Optional.of(foreign.unexplorable());
        }
        return subject == SubjectName.C ? Compilers.missingFor(engine) : Optional.empty();
    }

    /** The JIT may reorder the twin's relaxed accesses. On ARM so may the core, by load buffering, which rc11 lacks. */
    private static PlannedCell.ModelBound modelsOf(CellId stressed, SubjectName subject) {
        Function<Engine, CellId> under =
                engine -> new CellId(stressed.scenario(), subject.explored().id(), null, engine);
        return new PlannedCell.ModelBound(
                under.apply(Engine.RC11),
                modelsOn(ThisHost.arch(), subject).stream().map(under).toList());
    }

    static List<Engine> modelsOn(String arch, SubjectName subject) {
        boolean x86 = arch.equals(ThisHost.X86_64);
        if (subject.explored() == SubjectName.JAVA) {
            return x86 ? List.of(Engine.RC11) : List.of(Engine.RC11, Engine.ARMV8);
        }
        return List.of(x86 ? Engine.TSO : Engine.ARMV8);
    }
}
