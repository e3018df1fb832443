package dev.reftorture.harness.builtin;

import dev.reftorture.api.Memory;
import dev.reftorture.explorer.orders.Atomic;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.host.ArmTools;
import dev.reftorture.harness.runner.explorer.Effort;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.SourceSubject;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.DeclaredOutcomes;
import dev.reftorture.harness.runner.jcstress.JcstressSampler;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.runner.lincheck.LincheckedSubject;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.scenarios.Subject;
import dev.reftorture.scenarios.UnderTest;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.lincheck.ModelledBy;
import dev.reftorture.scenarios.lincheck.SpecSubjects;
import dev.reftorture.subjects.builtin.ExploredRuntime;
import dev.reftorture.subjects.builtin.Runtimes;
import dev.reftorture.subjects.builtin.ScenarioProgram;
import dev.reftorture.subjects.builtin.VariantLoader;
import dev.reftorture.twin.Twin;
import dev.reftorture.twin.memory.ArrayMemory;
import dev.reftorture.twin.memory.QuarantineMemory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Scenario classes on one form of the Ori runtime, or a user's classes that bring their own code. */
public final class BuiltInSubject implements SourceSubject, StressedSubject, LincheckedSubject {
    private static final long serialVersionUID = 1;

    /** The test kit's own atomics are no part of the runtime. */
    private static final List<String> KIT_FILES = List.of("kit.c", "ledger.h", "explored.c", "soak.c");

    /** Ample for the one object of a specification. */
    private static final int MODEL_MEMORY_BYTES = 256;

    private final SubjectName name;
    private final @Nullable Origin checked;
    private final List<ScenarioClass> scenarios;
    private final Map<Optional<Control>, Runtimes> runtimes = new HashMap<>();
    private transient @Nullable CellId latestStressed;
    private transient @Nullable VariantLoader copies;

    public BuiltInSubject(SubjectName name, List<ScenarioClass> scenarios) {
        this(name, scenarios, null);
    }

    /** An origin is that of sources which {@code check} has compiled. */
    public BuiltInSubject(SubjectName name, List<ScenarioClass> scenarios, @Nullable Origin checked) {
        this.checked = checked;
        this.name = name;
        this.scenarios = List.copyOf(scenarios);
    }

    @Override
    public Origin originOf(CellId cell) {
        return checked != null ? checked : new Origin.BuiltIn(cell.subject(), cell.variant());
    }

    /** The same scenarios as the explorer takes them. */
    public SourceSubject explored() {
        return name == SubjectName.OWN ? new InterpretedClasses(scenarios, new Origin.BuiltIn(name.id(), null)) : this;
    }

    @Override
    public List<Target> targets(CellId cell) {
        ScenarioClass scenario = scenarioOf(cell);
        Control control = controlOf(cell);
        Function<Model, Forms> forms = model -> model == Model.ARMV8
                ? onArm(scenario, control)
                : Forms.of(() -> programOf(scenario, runtimesOf(control).source()));
        UnaryOperator<Cause> describe =
                cause -> cause.advised(cell.engine() == Engine.RC11 ? List.of(architectures(forms)) : List.of());
        return List.of(new Target(
                scenario.id(), forms, new DeclaredOutcomes(scenario), true, finding -> finding.mapCause(describe)));
    }

    @Override
    public Map<String, Program> programs() {
        Map<String, Program> programs = new LinkedHashMap<>();
        scenarios.stream()
                .filter(scenario -> !scenario.isSpecification())
                .sorted(Comparator.comparingInt(scenario -> scenario.actors().size()))
                .forEach(scenario -> programs.put(
                        scenario.id(), programOf(scenario, runtimesOf(null).source())));
        return programs;
    }

    @Override
    public boolean isOwn(Atomic atomic) {
        return atomic.line().file().matches(".*\\.[ch]")
                && !KIT_FILES.contains(atomic.line().file());
    }

    /**
     * The subject is a constant of the scenarios, so a JVM takes any number of built-in controls, or one other variant.
     * A variant is opened again whenever its turn comes, since JNA is bound to the one that was opened last.
     */
    @Override
    public List<StressTest> stressTests(CellId cell) {
        ScenarioClass scenario = scenarioOf(cell);
        if (scenario.usesSubject()
                && (latestStressed == null || !Objects.equals(latestStressed.variant(), cell.variant()))) {
            Subject subject = HardwareSubject.withId(name.id()).open(controlOf(cell));
            // A user's class may reach the subject from any other, so it cannot be copied.
            copies = cell.variant() != null && scenario.foreign() == null ? new VariantLoader(subject) : null;
            if (copies == null) {
                UnderTest.Choice.set(subject);
            }
        }
        latestStressed = cell;
        DeclaredOutcomes declared = new DeclaredOutcomes(scenario);
        Class<?> test = copies == null ? scenario.type() : copies.copyOf(scenario.type());
        return List.of(new StressTest(
                scenario.id(),
                () -> new JcstressSampler(test, scenario.foreign() != null),
                declared,
                false,
                finding -> declared.failIfUngraded(scenario.id(), finding)));
    }

    @Override
    public Specification specification(CellId cell, Runnable invoked) {
        Class<?> type = scenarioOf(cell).type();
        Control control = controlOf(cell);
        Subject shared =
                cell.engine().isStress() ? HardwareSubject.withId(name.id()).open(control) : null;
        SpecSubjects.use(() -> {
            invoked.run();
            return shared != null ? shared : twinOnTheHeap(control);
        });
        return new Specification(type, type.getAnnotation(ModelledBy.class).value(), 1, null);
    }

    private static Subject twinOnTheHeap(@Nullable Control control) {
        Memory memory = new QuarantineMemory(new ArrayMemory(MODEL_MEMORY_BYTES), 1, 1);
        return new Subject(Twin.forTests(memory, control), memory);
    }

    /** HotSpot has no {@code LDAPR}. */
    private Forms onArm(ScenarioClass scenario, @Nullable Control control) {
        Forms forms =
                Forms.onArm(build -> programOf(scenario, runtimesOf(control).onArm(build)));
        return name == SubjectName.C ? forms : forms.strictest();
    }

    private Advice architectures(Function<Model, Forms> forms) {
        Options options = Options.DEFAULT.withTimeLimit(Effort.USUAL.longest());
        Function<Model, Exploration> under = model -> forms.apply(model).explore(model, options);
        boolean armRuns = name != SubjectName.C || ArmTools.missing(false).isEmpty();
        return Advice.withoutFix(
                under.apply(Model.TSO).verdict(),
                armRuns ? Advice.OnArm.of(under.apply(Model.ARMV8)) : Advice.OnArm.NOT_RUN);
    }

    private static Program programOf(ScenarioClass scenario, ExploredRuntime runtime) {
        Grading grading = new DeclaredOutcomes(scenario);
        return ScenarioProgram.of(
                scenario, runtime, outcome -> grading.grade(outcome, 1).grade() != Grade.FORBIDDEN);
    }

    private Runtimes runtimesOf(@Nullable Control control) {
        return runtimes.computeIfAbsent(
                Optional.ofNullable(control), _ -> new Runtimes(name.implementation(), control));
    }

    /** Throws a {@link UsageException} if the cell's engine has no such scenario. */
    public ScenarioClass scenarioOf(CellId cell) {
        return scenarios.stream()
                .filter(known -> known.id().equals(cell.scenario()) && BuiltInCells.runs(cell.engine(), known))
                .findFirst()
                .orElseThrow(
                        () -> new UsageException(cell.engine().id() + " has no scenario '" + cell.scenario() + "'."));
    }

    /** Throws a {@link UsageException} if there is none of that name. */
    public static @Nullable Control controlOf(CellId cell) {
        String variant = cell.variant();
        return variant == null
                ? null
                : Control.withId(variant)
                        .orElseThrow(() -> new UsageException("There is no control '" + variant + "'."));
    }
}
