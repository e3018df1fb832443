package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.explorer.AdapterSubject;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.probe.LibrarySymbols;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.HardwareCode;
import dev.reftorture.subjects.nativecode.ProbedCode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's C or C++ behind {@code reftorture.h}. The parent compiles it and reads its symbols, and a child loads it. */
public final class NativeAdapter implements CheckedCode, AdapterSubject, StressedSubject {
    private static final long serialVersionUID = 1;

    private static final String TOO_FEW_OBJECTS =
            "Stress keeps thousands of objects alive at once, and this code cannot make that many.";
    private static final Duration FOR_SIZING = Duration.ofSeconds(15);

    private final AdapterSources sources;
    private final Toolchain toolchain;

    /** The cache's folder that has the build with hooks. A prebuilt library has none. */
    private final @Nullable String probed;

    private final LibrarySymbols symbols;
    private final Set<Operation> offered;
    private final Map<String, Program> programs = new LinkedHashMap<>();
    private transient @Nullable List<ContractScenario> scenarios;
    private transient @Nullable ProbedCode onHost;
    private transient @Nullable CompletableFuture<ArmCode> onArm;
    private transient @Nullable HardwareCode asShipped;
    private transient boolean holdsEnoughObjects;

    private NativeAdapter(AdapterSources sources, Toolchain toolchain) {
        this.sources = sources;
        this.toolchain = toolchain;
        ProbedBinary binary = sources.isPrebuilt() ? null : new ProbeCompiler(toolchain).compile(sources.withHeader());
        probed = binary == null ? null : binary.folder().toString();
        symbols = binary == null
                ? LibrarySymbols.exportedBy(Path.of(sources.files().getFirst()))
                : LibrarySymbols.of(binary);
        offered = sources.offered(symbols.defined());
    }

    /** Runs none of the code. Throws a {@link UsageException} if it does not build, or is no whole adapter. */
    public static NativeAdapter compile(AdapterSources sources, Toolchain toolchain) {
        return usersFault(() -> new NativeAdapter(sources, toolchain));
    }

    @Override
    public String label() {
        return sources.label();
    }

    @Override
    public List<Engine> defaultModels() {
        return sources.isPrebuilt() ? List.of(Engine.RC11) : List.of(Engine.RC11, Engine.ARMV8);
    }

    @Override
    public Optional<String> refusal(Engine engine) {
        if (engine == Engine.JMM || engine.kind() == Engine.Kind.LINCHECK) {
            return Optional.of(engine.id() + " runs only Java.");
        }
        return Optional.of("armv8 needs the sources of " + label() + ", to build them for AArch64.")
                .filter(_ -> engine == Engine.ARMV8 && sources.isPrebuilt());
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
        return CheckedCode.super.cellsUnder(engine).stream()
                .map(cell -> cell.blockedBy(obstacle))
                .toList();
    }

    @Override
    public PlannedCell cell(CellId id) {
        return PlannedCell.of(id, scenario(id.scenario()).actorNames().size());
    }

    @Override
    public NativeAdapter subjectUnder(Engine engine) {
        return this;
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

    @Override
    public Map<String, Path> sourceFiles() {
        try {
            return probed == null
                    ? Map.of()
                    : new ProbedBinary(Path.of(probed)).lines().ownFiles();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        if (session.cells().stream().anyMatch(cell -> cell.id().engine() == Engine.ARMV8)) {
            onArm = CompletableFuture.supplyAsync(() -> ArmCode.load(sources, offered));
        }
        if (!strayFunctions().isEmpty()) {
            session.note("reftorture.h has no " + Prose.some(strayFunctions()) + ", so no scenario calls that.");
        }
    }

    @Override
    public boolean hangsWhenSilent() {
        return true;
    }

    @Override
    public boolean hasMachineCode() {
        return true;
    }

    @Override
    public Optional<String> obstacleTo(Engine engine) {
        return engine != Engine.ARMV8 ? Optional.empty() : refusal(engine).or(() -> onArm().obstacle());
    }

    @Override
    public Finding reconsidered(CellId cell, Finding finding) {
        return cell.engine() == Engine.ARMV8 && finding instanceof Finding.Unseen unseen
                ? onArm().missingLibrary(unseen.sentence())
                        .<Finding>map(why -> new Finding.NotRun(Skip.UNSUPPORTED, why))
                        .orElse(finding)
                : finding;
    }

    @Override
    public Optional<String> doubtOfMachineCode() {
        return onArm().doubt();
    }

    @Override
    public void requireWhole() {
        Map<String, SourceLine> missing = onHost().library().undefinedReached();
        if (!missing.isEmpty()) {
            throw new UsageException("Nothing defines "
                    + missing.entrySet().stream()
                            .map(use ->
                                    use.getKey() + ", used at " + use.getValue().place())
                            .collect(Collectors.joining("; "))
                    + ". Name the source file too, or the library after --.");
        }
    }

    @Override
    public List<String> caveats() {
        return Stream.concat(
                        onHost().library().caveats().stream(),
                        onArm == null || !onArm.isDone() ? Stream.empty() : onArm().caveats())
                .toList();
    }

    @Override
    public List<Target> targets(CellId cell) {
        ContractScenario scenario = scenario(cell.scenario());
        boolean sound = cell.variant() == null;
        Function<Model, Forms> forms = model -> model == Model.ARMV8
                ? onArm().forms(build -> build.program(scenario, sound))
                : Forms.of(() -> onHost().program(scenario, sound));
        return List.of(Contract.explored(
                scenario, sound ? forms : forms.andThen(Forms::failingInEachBuild), finding -> finding));
    }

    /** A control has no witness, since that would be replayed on the code as it stands. */
    @Override
    public @Nullable Origin originOf(CellId cell) {
        return cell.variant() == null
                ? new Origin.Checked(Path.of("").toAbsolutePath().toString(), sources.files(), sources.flags())
                : null;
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

    private ProbedCode onHost() {
        if (onHost == null) {
            onHost = usersFault(() -> probed == null
                    ? ProbedCode.prebuilt(sources)
                    : ProbedCode.load(sources, new ProbedBinary(Path.of(probed))));
        }
        return onHost;
    }

    private ArmCode onArm() {
        if (onArm == null) {
            onArm = CompletableFuture.completedFuture(ArmCode.load(sources, offered));
        }
        return onArm.join();
    }

    private HardwareCode asShipped() {
        if (asShipped == null) {
            asShipped = usersFault(() -> HardwareCode.load(sources, toolchain, offered));
        }
        return asShipped;
    }

    private static <T> T usersFault(Supplier<T> build) {
        try {
            return build.get();
        } catch (BuildException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
