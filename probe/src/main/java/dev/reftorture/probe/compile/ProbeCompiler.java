package dev.reftorture.probe.compile;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Compiles sources with ThreadSanitizer's hooks, and links them without its library. */
public final class ProbeCompiler {
    /** The flag that takes volatile accesses as relaxed, and {@code __sync} builtins as full barriers. */
    public static final String RELAXED_VOLATILE = "-DREFTORTURE_RELAXED_VOLATILE";

    /** Part of the cache's key. Change it with any step here that is not a flag. */
    private static final String RECIPE = "probe 10";

    private static final String PRELUDE = "probe/prelude.h";

    /** Few enough optimisations that accesses stay at their lines. The author's own {@code -O} wins. */
    private static final List<String> DEFAULTS = List.of("-O1", "-pthread");

    private static final List<String> OVERRIDES =
            List.of("-fPIC", "-fplt", "-g", "-gdwarf-4", "-fno-lto", "-fno-builtin", "-fno-optimize-sibling-calls");

    /** gcc would otherwise assume that a hook leaves static variables alone.  */
    private static final List<String> FOR_GCC = List.of(
            "-fno-ipa-reference",
            "-fno-ipa-icf",
            "-fno-gnu-unique",
            "-fno-crossjumping",
            "-fno-tree-tail-merge",
            "--param=tsan-distinguish-volatile=1",
            "--param=tsan-instrument-func-entry-exit=0");

    /** clang would otherwise announce {@code count++} as a write alone. */
    static final List<String> FOR_CLANG = List.of(
            "-mllvm",
            "-tsan-instrument-read-before-write",
            "-mllvm",
            "-tsan-distinguish-volatile",
            "-mllvm",
            "-tsan-instrument-func-entry-exit=0",
            "-mllvm",
            "-simplifycfg-sink-common=false",
            "-mllvm",
            "-enable-tail-merge=false");

    /** A variable of an inlined function would live as long as its caller, and a frame pointer tells where each one lies. */
    private static final List<String> FOR_A_PROGRAM = List.of("-fno-inline", "-fno-omit-frame-pointer");

    private final Toolchain toolchain;

    public ProbeCompiler(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    /** Throws a {@link BuildException} with the compiler's message if the sources do not build. */
    public ProbedBinary compile(Sources sources) {
        if (sources.isRust()) {
            return new RustCompiler(toolchain).withHooks(sources);
        }
        try (Scratch scratch = new Scratch()) {
            List<Unit> units = preprocess(sources, scratch);
            TestFrameworks.refuse(units, sources);
            List<String> inputs = Unit.cacheInputs(units, sources, scratch.folder());
            inputs.add(List.of(RECIPE, OVERRIDES, FOR_GCC, FOR_CLANG, FOR_A_PROGRAM)
                    .toString());
            return new ProbedBinary(
                    scratch.cached(inputs, folder -> build(sources, units, new ProbedBinary(folder), scratch)));
        } catch (BuildException failure) {
            throw sources.explained(failure);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Unit> preprocess(Sources sources, Scratch scratch) {
        String prelude = NativeFiles.sources(List.of(PRELUDE)).resolve(PRELUDE).toString();
        List<String> overrides = new ArrayList<>(OVERRIDES);
        overrides.addAll(List.of("-U_FORTIFY_SOURCE", "-include", prelude));
        return Unit.preprocess(sources, toolchain, DEFAULTS, overrides, scratch.folder()).stream()
                .map(AtomicWaits::asSpecified)
                .toList();
    }

    List<ProbedObject> objects(List<Unit> units, Sources sources, boolean ofAProgram, Scratch scratch) {
        boolean relaxed = sources.flags().contains(RELAXED_VOLATILE);
        List<String> more = ofAProgram ? FOR_A_PROGRAM : List.of();
        return units.parallelStream()
                .map(unit -> unit.cached(List.of(RECIPE, OVERRIDES, FOR_GCC, FOR_CLANG, more), scratch, folder -> {
                    Assembly assembly = instrument(unit, more, scratch.folder());
                    ProbedObject.write(
                            relaxed ? assembly.withVolatileRelaxed() : assembly, toolchain, folder, scratch.folder());
                }))
                .map(ProbedObject::new)
                .toList();
    }

    private void build(Sources sources, List<Unit> units, ProbedBinary binary, Scratch scratch) throws IOException {
        Set<ProbedBinary.Trait> traits = Unit.traitsOf(units);
        binary.record(traits);
        List<ProbedObject> objects = objects(units, sources, traits.contains(ProbedBinary.Trait.PROGRAM), scratch);
        toolchain
                .compiler(sources.linkLanguage())
                .with(objects.stream().map(ProbedObject::file).toList())
                .with(sources.linkFlags().stream()
                        .filter(flag -> !flag.equals("-s") && !flag.startsWith("-g"))
                        .toList())
                .with(Linking.forTheProbe(sources))
                .with(
                        sources.isPartOfAProject()
                                ? Linking.onlyWhatIsReached(scratch.folder())
                                : List.of("-Wl,--no-gc-sections"))
                .with("-o", binary.library().toString())
                .run(scratch.folder());
        ProbedObject.recordFunctions(objects, binary);
        new LineFinder(units).write(binary, "", scratch.folder());
    }

    private static Assembly instrument(Unit unit, List<String> more, Path scratch) {
        Path output = Path.of(unit.preprocessed() + ".s");
        Tool compiler = unit.compiler()
                .with(OVERRIDES)
                .with(unit.isClang() ? FOR_CLANG : FOR_GCC)
                .with(more)
                .with("-fsanitize=thread", "-w", "-S");
        try {
            Path input = unit.preprocessed();
            if (unit.isClang() && unit.text().contains("compare_exchange")) {
                input = Path.of(input + ".ll");
                compiler.with(
                                "-emit-llvm",
                                "-Xclang",
                                "-disable-llvm-passes",
                                "-o",
                                input.toString(),
                                unit.preprocessed().toString())
                        .run(scratch);
                Files.writeString(
                        input,
                        WeakExchanges.marked(Files.readString(input, StandardCharsets.ISO_8859_1)),
                        StandardCharsets.ISO_8859_1);
            }
            compiler.with("-o", output.toString(), input.toString()).run(scratch);
            return new Assembly(Files.readString(output, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
