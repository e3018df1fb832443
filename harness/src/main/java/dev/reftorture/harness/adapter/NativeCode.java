package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.search.Strategy;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.project.ProjectSources;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.explorer.AdapterSubject;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.probe.LibrarySymbols;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.nativecode.AdapterSources;
import dev.reftorture.subjects.nativecode.ProbedCode;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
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

/** A user's C or C++. The parent compiles it and reads its symbols, and a child loads it. */
public abstract sealed class NativeCode implements CheckedCode, AdapterSubject permits NativeAdapter, NativeMain {
    static final String ONLY_FOR_C = "--compile-commands is for sources in C and C++.";

    private static final long serialVersionUID = 1;

    /**
     * What the parent has made of the sources.
     *
     * @param probed the cache's folder that has the build with hooks. A prebuilt library has none
     */
    record Compiled(
            AdapterSources sources,
            Toolchain toolchain,
            @Nullable String probed,
            LibrarySymbols symbols) implements Serializable {}

    final AdapterSources sources;
    final Toolchain toolchain;

    /** The adapter's functions. */
    final Set<Operation> offered;

    private final @Nullable String probed;
    private transient @Nullable ProbedCode onHost;
    private transient volatile @Nullable CompletableFuture<ArmCode> onArm;

    NativeCode(Compiled compiled, Set<Operation> offered) {
        sources = compiled.sources;
        toolchain = compiled.toolchain;
        probed = compiled.probed;
        this.offered = offered;
    }

    /** Runs none of the code. Throws a {@link UsageException} if it does not build, or is neither a program nor a whole adapter. */
    public static NativeCode compile(AdapterSources named, Toolchain toolchain) {
        if (named.compileCommands() != null && (named.isPrebuilt() || named.isRust())) {
            throw new UsageException(ONLY_FOR_C);
        }
        return usersFault(() -> {
            AdapterSources sources = ProjectSources.resolve(named, toolchain);
            if (sources.isPrebuilt()) {
                return new NativeAdapter(new Compiled(
                        sources,
                        toolchain,
                        null,
                        LibrarySymbols.exportedBy(Path.of(sources.files().getFirst()))));
            }
            ProbedBinary binary = new ProbeCompiler(toolchain).compile(sources.withHeader());
            Compiled compiled = new Compiled(sources, toolchain, binary.folder().toString(), LibrarySymbols.of(binary));
            return binary.traits().contains(ProbedBinary.Trait.PROGRAM)
                            && compiled.symbols.defined().contains("main")
                    ? new NativeMain(compiled)
                    : new NativeAdapter(compiled);
        });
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
        } else if (engine == Engine.NATIVE && !isProgram()) {
            return Optional.of("native runs a program that has a main. To stress an adapter, use --engine jcstress.");
        }
        return Optional.of("armv8 needs the sources of " + label() + ", to build them for AArch64.")
                .filter(_ -> engine == Engine.ARMV8 && sources.isPrebuilt());
    }

    @Override
    public NativeCode subjectUnder(Engine engine) {
        return this;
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

    @Override
    public void open(Session session) {
        if (session.cells().stream().anyMatch(cell -> cell.id().engine() == Engine.ARMV8)) {
            onArm = CompletableFuture.supplyAsync(() -> ArmCode.load(sources, offered));
        }
    }

    @Override
    public Options options() {
        return Options.DEFAULT.withStrategy(Strategy::onAllCores);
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
        return Stream.of(
                        onHost().library().caveats().stream(),
                        ProjectSources.caveat(sources).stream(),
                        onArm == null || !onArm.isDone() ? Stream.<String>empty() : onArm().caveats())
                .flatMap(some -> some)
                .toList();
    }

    /** A control has no witness, since that would be replayed on the code as it stands. */
    @Override
    public @Nullable Origin originOf(CellId cell) {
        return cell.variant() == null
                ? new Origin.Checked(
                        Path.of("").toAbsolutePath().toString(),
                        sources.files(),
                        sources.flags(),
                        sources.compileCommands())
                : null;
    }

    /** The builds that each model runs. */
    Function<Model, Forms> forms(Function<ProbedCode, Program> program) {
        return model -> model == Model.ARMV8 ? onArm().forms(program) : Forms.of(() -> program.apply(onHost()));
    }

    ProbedCode onHost() {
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

    static <T> T usersFault(Supplier<T> build) {
        try {
            return build.get();
        } catch (BuildException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
