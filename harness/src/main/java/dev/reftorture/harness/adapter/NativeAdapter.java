package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.probe.LibrarySymbols;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.HardwareCode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A user's C or C++ behind {@code reftorture.h}. */
public final class NativeAdapter extends NativeCode implements StressedSubject {
    private static final long serialVersionUID = 1;

    private static final String TOO_FEW_OBJECTS =
            "Stress keeps thousands of objects alive at once, and this code cannot make that many.";
    private static final Duration FOR_SIZING = Duration.ofSeconds(15);

    private final LibrarySymbols symbols;
    private final Map<String, Program> programs = new LinkedHashMap<>();
    private transient @Nullable List<ContractScenario> scenarios;

    private transient @Nullable HardwareCode asShipped;
    private transient boolean holdsEnoughObjects;

    NativeAdapter(Compiled compiled) {
        super(compiled, compiled.sources().offered(compiled.symbols().defined()));
        symbols = compiled.symbols();
        if (sources.flags().contains(AdapterSources.ALLOW_LEAKS)) {
            throw new UsageException(NativeMain.ONLY_A_PROGRAM_MAY_LEAK);
        }
    }

    @Override
    public List<Scenario> scenariosUnder(Engine engine) {
        return AdapterCells.describe(contractUnder(engine));
    }

    @Override
    public List<PlannedCell> cellsUnder(Engine engine) {
        Optional<String> obstacle = Optional.of(
                        "Stress reuses its threads, so it cannot call torture_quiesce as each one ends.")
                .filter(_ -> engine.isStress() && offered.contains(Operation.QUIESCE));
        return super.cellsUnder(engine).stream()
                .map(cell -> cell.blockedBy(obstacle))
                .toList();
    }

    @Override
    public PlannedCell cell(CellId id) {
        return PlannedCell.of(id, scenario(id.scenario()).actorNames().size());
    }

    /** jcstress decides which thread makes an object, so under stress no scenario can. */
    private List<ContractScenario> contractUnder(Engine engine) {
        return ContractScenarios.of(
                offered, engine.isExplorer() && (symbols.tellsThreadsApart() || offered.contains(Operation.QUIESCE)));
    }

    /** Names that look like the adapter's and are not. One may be an optional function that is misspelt. */
    private List<String> strayFunctions() {
        return symbols.defined().stream()
                .filter(symbol -> symbol.matches("torture_\\w+"))
                .filter(symbol -> Operation.inHeader().stream()
                        .noneMatch(known -> known.function().equals(symbol)))
                .sorted()
                .toList();
    }

    /** Throws a {@link UsageException} unless the functions give this scenario. */
    public ContractScenario scenario(String id) {
        if (scenarios == null) {
            // A witness may be from before a fix removed the thread-locals that called for its scenario.
            scenarios = ContractScenarios.of(offered, true);
        }
        return Contract.find(scenarios, id)
                .orElseThrow(() ->
                        new UsageException("the functions of " + sources.label() + " give no scenario '" + id + "'"));
    }

    @Override
    public void open(Session session) {
        super.open(session);
        if (!strayFunctions().isEmpty()) {
            session.note("reftorture.h has no " + Prose.some(strayFunctions()) + ", so no scenario calls that.");
        }
    }

    @Override
    public boolean hangsWhenSilent() {
        return true;
    }

    @Override
    public List<Target> targets(CellId cell) {
        ContractScenario scenario = scenario(cell.scenario());
        boolean sound = cell.variant() == null;
        Function<Model, Forms> forms = forms(build -> build.program(scenario, sound));
        return List.of(Contract.explored(
                scenario, sound ? forms : forms.andThen(Forms::failingInEachBuild), finding -> finding));
    }

    @Override
    public Map<String, Program> programs() {
        if (programs.isEmpty()) {
            contractUnder(Engine.RC11)
                    .forEach(scenario -> programs.put(scenario.id(), onHost().program(scenario, true)));
        }
        return programs;
    }

    @Override
    public Set<Operation> exercisedBy(String scenario) {
        return scenario(scenario).exercised();
    }

    @Override
    public String functions() {
        return offered.stream().map(Operation::function).collect(Collectors.joining(", "));
    }

    @Override
    public List<String> gaps(Map<String, Exploration> found) {
        return Coverage.gaps(onHost().library().atomicLines(), contractUnder(Engine.RC11), found);
    }

    @Override
    public List<StressTest> stressTests(CellId cell) {
        boolean sound = cell.variant() == null;
        return List.of(
                Contract.stressed(scenario(cell.scenario()), sound ? asShipped() : HardwareCode.control(), sound));
    }

    /** A fixed pool that runs dry is no defect, so that is tried apart from any scenario. */
    @Override
    public Optional<Finding> unfitFor(CellId cell, Session session) {
        if (cell.variant() != null || holdsEnoughObjects) {
            return Optional.empty();
        }
        HardwareCode code = asShipped();
        session.running(cell, FOR_SIZING);
        code.useOneObject();
        session.foundSoFar(cell, new Finding.Bounded(Tally.NONE, TOO_FEW_OBJECTS));
        session.running(null, FOR_SIZING);
        holdsEnoughObjects = code.holdsEnoughObjects(() -> session.running(cell, FOR_SIZING));
        if (holdsEnoughObjects) {
            session.foundSoFar(cell, new Finding.Passed(Tally.NONE));
        }
        return holdsEnoughObjects ? Optional.empty() : Optional.of(new Finding.Bounded(Tally.NONE, TOO_FEW_OBJECTS));
    }

    private HardwareCode asShipped() {
        if (asShipped == null) {
            asShipped = usersFault(() -> HardwareCode.load(sources, toolchain, offered));
        }
        return asShipped;
    }
}
