package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.RelaxedOrders;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.repeat.RepeatedSubject;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.probe.Breakage;
import dev.reftorture.probe.Breakage.Fault;
import dev.reftorture.probe.MainProgram;
import dev.reftorture.probe.compile.PlainCompiler;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.ProbedCode;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's program, with its own {@code main} and its own threads. Its controls are made of the program itself. */
public final class NativeMain extends NativeCode implements RepeatedSubject {
    public static final String ONLY_A_PROGRAM_MAY_LEAK =
            "--allow-leaks is for a program that has a main and no adapter.";

    private static final long serialVersionUID = 1;

    /** A thread does more by itself than an actor of a scenario does. */
    private static final int MOST_EVENTS = 5_000;

    private static final Control SPLIT_UPDATE = new Control(
            "split-update", "The same program, with each read-modify-write split into a load and a store.", List.of());
    private static final Control NO_LOCK =
            new Control("no-lock", "The same program, with its locks left out.", List.of());
    private static final Map<String, Fault> FAULTS =
            Map.of(SPLIT_UPDATE.name(), Fault.SPLIT_UPDATES, NO_LOCK.name(), Fault.NO_LOCKS);

    private static final Grading GRADING =
            (id, count) -> new Outcome(id, count, Grade.ACCEPTABLE, "The program printed this, and ended with 0.");

    /** Of the latest cell. */
    private transient @Nullable Breakage breakage;

    NativeMain(Compiled compiled) {
        super(compiled, Set.of());
    }

    @Override
    public boolean isProgram() {
        return true;
    }

    @Override
    public Optional<String> refusal(Engine engine) {
        return engine == Engine.JCSTRESS
                ? Optional.of("jcstress needs an adapter. To run a program on real threads, use --engine native.")
                : super.refusal(engine);
    }

    @Override
    public List<Scenario> scenariosUnder(Engine engine) {
        return List.of(new Scenario(
                CellId.PROGRAM, "The program's own main, and the threads that it starts.", 2, null, List.of()));
    }

    @Override
    public List<Control> controls() {
        return List.of(
                new Control(RelaxedOrders.NAME, AdapterCells.RELAXED.broken(), List.of()), SPLIT_UPDATE, NO_LOCK);
    }

    /** None of the controls need fail, since a program may be right for another reason than the one that it removes. */
    @Override
    public List<PlannedCell> cellsUnder(Engine engine) {
        List<PlannedCell> controls = controls().stream()
                .filter(control -> FAULTS.containsKey(control.name()) ? engine.isExplorer() : engine.judgesOrders())
                .map(control -> PlannedCell.of(new CellId(CellId.PROGRAM, label(), control.name(), engine), 2)
                        .expecting(Expectation.MAY_FAIL)
                        .optionalIf(true))
                .toList();
        PlannedCell own = PlannedCell.of(new CellId(CellId.PROGRAM, label(), null, engine), 2)
                .backedBy(controls.stream().map(PlannedCell::id).toList());
        return Stream.concat(Stream.of(own), controls.stream()).toList();
    }

    @Override
    public Options options() {
        return super.options().withMaxEvents(MOST_EVENTS);
    }

    @Override
    public List<Target> targets(CellId cell) {
        Breakage broken =
                new Breakage(cell.variant() == null ? Fault.NONE : FAULTS.getOrDefault(cell.variant(), Fault.NONE));
        breakage = broken;
        Function<Model, Forms> forms = forms(code -> program(code, broken));
        return List.of(new Target(
                CellId.PROGRAM,
                cell.variant() == null ? forms : forms.andThen(Forms::first),
                GRADING,
                false,
                finding -> finding));
    }

    @Override
    public Finding reconsidered(CellId cell, Finding finding) {
        boolean changedNothing = cell.variant() != null
                && FAULTS.containsKey(cell.variant())
                && breakage != null
                && !breakage.wasApplied();
        return changedNothing ? new Finding.NotApplicable() : super.reconsidered(cell, finding);
    }

    /** Real threads follow no schedule that a witness could keep. */
    @Override
    public @Nullable Origin originOf(CellId cell) {
        return cell.engine().isExplorer() ? super.originOf(cell) : null;
    }

    @Override
    public Map<String, Program> programs() {
        return Map.of(CellId.PROGRAM, program(onHost(), new Breakage(Fault.NONE)));
    }

    @Override
    public Set<Operation> exercisedBy(String scenario) {
        return EnumSet.noneOf(Operation.class);
    }

    @Override
    public List<String> gaps(Map<String, Exploration> found) {
        return Coverage.unreached("execution", onHost().library().unreachedLines()).stream()
                .toList();
    }

    @Override
    public Path executable() {
        return usersFault(() -> new PlainCompiler(toolchain).compileRepeated(sources.withHeader()));
    }

    @Override
    public Grading grading() {
        return GRADING;
    }

    private Program program(ProbedCode code, Breakage broken) {
        return new MainProgram(code.library(), sources.flags().contains(AdapterSources.ALLOW_LEAKS), broken);
    }
}
