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
import java.util.TreeSet;

/** Compiles sources with ThreadSanitizer's hooks, and links them without its library. */
public final class ProbeCompiler {
    /** The flag that takes volatile accesses as relaxed, and {@code __sync} builtins as full barriers. */
    public static final String RELAXED_VOLATILE = "-DREFTORTURE_RELAXED_VOLATILE";

    /** Part of the cache's key. Change it with any step here that is not a flag. */
    private static final String RECIPE = "probe 9";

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
    private static final List<String> FOR_CLANG = List.of(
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

    private static final long FIRST_ADDRESS = 0x31_0000_0000L;
    private static final long ADDRESS_STEP = 16 << 20;
    private static final int ADDRESSES = 3000;

    private final Toolchain toolchain;

    public ProbeCompiler(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    /** Throws a {@link BuildException} with the compiler's message if the sources do not build. */
    public ProbedBinary compile(Sources sources) {
        String prelude = NativeFiles.sources(List.of(PRELUDE)).resolve(PRELUDE).toString();
        List<String> overrides = new ArrayList<>(OVERRIDES);
        overrides.addAll(List.of("-U_FORTIFY_SOURCE", "-include", prelude));
        try (Scratch scratch = new Scratch()) {
            List<Unit> units = Unit.preprocess(sources, toolchain, DEFAULTS, overrides, scratch.folder()).stream()
                    .map(AtomicWaits::asSpecified)
                    .toList();
            TestFrameworks.refuse(units, sources);
            List<String> inputs = Unit.cacheInputs(units, sources, scratch.folder());
            inputs.add(List.of(RECIPE, OVERRIDES, FOR_GCC, FOR_CLANG, FOR_A_PROGRAM)
                    .toString());
            return new ProbedBinary(scratch.cached(
                    inputs, folder -> build(sources, units, new ProbedBinary(folder), scratch.folder())));
        } catch (BuildException failure) {
            throw sources.explained(failure);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void build(Sources sources, List<Unit> units, ProbedBinary binary, Path scratch) throws IOException {
        boolean relaxed = sources.flags().contains(RELAXED_VOLATILE);
        Set<ProbedBinary.Trait> traits = Unit.traitsOf(units);
        binary.record(traits);
        List<String> more = traits.contains(ProbedBinary.Trait.PROGRAM) ? FOR_A_PROGRAM : List.of();
        List<Assembly.Marked> assemblies = units.parallelStream()
                .map(unit -> instrument(unit, more, scratch))
                .map(assembly -> relaxed ? assembly.withVolatileRelaxed() : assembly)
                .map(Assembly::withInlineAssemblyMarked)
                .toList();
        Set<String> defined = new TreeSet<>();

        Tool link = toolchain.compiler(sources.linkLanguage()).with("-shared", "-w");
        for (int index = 0; index < units.size(); index++) {
            Assembly.Marked assembly = assemblies.get(index);
            defined.addAll(assembly.functions());
            Path file = Files.writeString(scratch.resolve(index + ".s"), assembly.text(), StandardCharsets.ISO_8859_1);
            link = link.with(file.toString());
        }

        link.with(sources.linkFlags().stream()
                        .filter(flag -> !flag.equals("-s") && !flag.startsWith("-g"))
                        .toList())
                .with("-fuse-ld=bfd", "-Wl,-z,lazy,-z,norelro,-z,noexecstack,-z,undefs,--no-gc-sections,--wrap=atexit")
                .with("-Wl,-Ttext-segment=0x" + Long.toHexString(address(sources)))
                .with("-o", binary.library().toString())
                .run(scratch);

        Files.write(binary.probedFunctionsFile(), defined);

        new LineFinder(units).write(binary, "", scratch);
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

    /** Where the library lies. A witness names its functions and globals by this place. */
    private static long address(Sources sources) {
        List<String> names = sources.files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        List<String> defines =
                sources.flags().stream().filter(flag -> flag.startsWith("-D")).toList();
        return FIRST_ADDRESS
                + ADDRESS_STEP * Math.floorMod(List.of(names, defines).hashCode(), ADDRESSES);
    }
}
