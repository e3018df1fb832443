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
import dev.reftorture.harness.text.NearMiss;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.probe.LibrarySymbols;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.adapter.Purpose;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.HardwareCode;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A user's C or C++ behind {@code reftorture.h}. */
public final class NativeAdapter extends NativeCode implements StressedSubject {
    private static final long serialVersionUID = 1;

    private static final String TOO_FEW_OBJECTS =
            "Stress keeps thousands of objects alive at once, and this code cannot make that many.";
    private static final Pattern MANGLED = Pattern.compile("_ZL?(\\d{1,3})");
    private static final int MOST_SLIPS = 2;
    private static final Duration FOR_SIZING = Duration.ofSeconds(15);

    private final LibrarySymbols symbols;
    private final Map<String, Program> programs = new LinkedHashMap<>();
    private transient @Nullable AdapterScenarios scenarios;

    private transient @Nullable HardwareCode asShipped;
    private transient boolean holdsEnoughObjects;

    NativeAdapter(Compiled compiled) {
        super(compiled, offeredBy(compiled));
        symbols = compiled.symbols();
        if (sources.flags().contains(AdapterSources.ALLOW_LEAKS)) {
            throw new UsageException(NativeMain.ONLY_A_PROGRAM_MAY_LEAK);
        }
    }

    /** A misspelt function would only turn its scenarios off. */
    private static Set<Operation> offeredBy(Compiled compiled) {
        Set<String> defined = compiled.symbols().defined();
        List<String> ours =
                Operation.inHeader().stream().map(Operation::function).toList();
        List<String> lacking =
                ours.stream().filter(name -> !defined.contains(name)).toList();
        defined.stream()
                .map(NativeAdapter::plainName)
                .filter(name -> !ours.contains(name))
                .sorted()
                .forEach(name -> NearMiss.within(MOST_SLIPS, name, ours)
                        .filter(lacking::contains)
                        .ifPresent(meant -> {
                            throw new UsageException(compiled.sources().label() + " defines " + name
                                    + ", which no scenario would call. Did you mean " + meant
                                    + "? If not, give it another name.");
                        }));
        return compiled.sources().offered(defined);
    }

    /** In C++ a function that the header does not declare is mangled. */
    private static String plainName(String symbol) {
        Matcher mangled = MANGLED.matcher(symbol);
        return mangled.lookingAt()
                ? symbol.substring(
                        mangled.end(), Math.min(symbol.length(), mangled.end() + Integer.parseInt(mangled.group(1))))
                : symbol;
    }

    /** jcstress decides which thread makes an object, so under stress no scenario can. */
    @Override
    public List<Scenario> scenariosUnder(Engine engine) {
        return engine.isExplorer()
                ? AdapterScenarios.planned(offered, tellsThreadsApart())
                : AdapterCells.describe(ContractScenarios.of(offered, false));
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
        if (id.engine().isStress()) {
            return PlannedCell.of(id, stressed(id.scenario()).actorNames().size());
        } else if (!AdapterScenarios.has(offered, id.scenario())) {
            throw noScenario(id.scenario());
        }
        return PlannedCell.of(id, 1);
    }

    private boolean tellsThreadsApart() {
        return symbols.tellsThreadsApart() || offered.contains(Operation.QUIESCE);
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

    private ContractScenario stressed(String id) {
        return Contract.find(ContractScenarios.of(offered, true), id).orElseThrow(() -> noScenario(id));
    }

    private UsageException noScenario(String id) {
        return new UsageException("the functions of " + sources.label() + " give no scenario '" + id + "'");
    }

    private AdapterScenarios scenarios() {
        if (scenarios == null) {
            scenarios = new AdapterScenarios(
                    offered, tellsThreadsApart(), scenario -> onHost().program(scenario, Purpose.SURVEY));
        }
        return scenarios;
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
        boolean sound = cell.variant() == null;
        return scenarios().of(cell.scenario()).stream()
                .map(scenario -> {
                    Function<Model, Forms> forms =
                            forms(build -> build.program(scenario, sound ? Purpose.CHECK : Purpose.UNCOUNTED_RETAIN));
                    return Contract.explored(
                            scenario, sound ? forms : forms.andThen(Forms::failingInEachBuild), finding -> finding);
                })
                .toList();
    }

    @Override
    public Map<String, Program> programs() {
        if (programs.isEmpty()) {
            scenarios()
                    .all()
                    .forEach(scenario -> programs.put(scenario.id(), onHost().program(scenario, Purpose.CHECK)));
        }
        return programs;
    }

    @Override
    public Set<Operation> exercisedBy(String scenario) {
        return scenarios().one(scenario).exercised();
    }

    @Override
    public String functions() {
        return offered.stream().map(Operation::function).collect(Collectors.joining(", "));
    }

    @Override
    public List<String> gaps(Map<String, Exploration> found) {
        return Coverage.gaps(onHost().library().unreachedLines(), scenarios(), found);
    }

    @Override
    public int cellsOfAModel() {
        return scenarios().cells();
    }

    @Override
    public List<StressTest> stressTests(CellId cell) {
        boolean sound = cell.variant() == null;
        return List.of(
                Contract.stressed(stressed(cell.scenario()), sound ? asShipped() : HardwareCode.control(), sound));
    }

    /** A fixed pool that runs dry is no defect, so that is tried apart from any scenario. */
    @Override
    public Optional<Finding> unfitFor(CellId cell, Session session) {
        if (cell.variant() != null || holdsEnoughObjects) {
            return Optional.empty();
        }
        HardwareCode code = asShipped();
        session.running(cell, FOR_SIZING);
        if (!code.useOneObject()
                && Collections.disjoint(offered, Set.of(Operation.COLLECT, Operation.COLLECT_CYCLES))) {
            return Optional.of(new Finding.NotRun(
                    Skip.UNSUPPORTED,
                    "Stress cannot see a free, so it needs a destructor that calls torture_destroyed."));
        }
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
