package dev.reftorture.probe.compile;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.cache.Scratch;
import dev.reftorture.probe.elf.ElfFile;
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
    static final boolean ON_AARCH64 = System.getProperty("os.arch").equals("aarch64");

    /** Part of the cache's key. Change it with any step here that is not a flag. */
    private static final String RECIPE = "probe 5";

    private static final String PRELUDE = "probe/prelude.h";

    /** Few enough optimisations that accesses stay at their lines. The author's own {@code -O} wins. */
    private static final List<String> DEFAULTS = List.of("-O1", "-pthread");

    private static final List<String> OVERRIDES = List.of(
            "-fPIC",
            "-fplt",
            "-g",
            "-gdwarf-4",
            "-fno-lto",
            "-fno-builtin",
            "-fno-optimize-sibling-calls",
            "-ftls-model=global-dynamic");

    /** gcc would otherwise assume that a hook leaves static variables alone. {@code -dA} names debug attributes. */
    private static final List<String> FOR_GCC = List.of(
            "-fno-ipa-reference",
            "-fno-ipa-icf",
            "-fno-gnu-unique",
            "-fno-crossjumping",
            "-fno-tree-tail-merge",
            "-dA");

    /** clang would otherwise announce {@code count++} as a write alone. */
    private static final List<String> FOR_CLANG = List.of(
            "-mllvm",
            "-tsan-instrument-read-before-write",
            "-mllvm",
            "-simplifycfg-sink-common=false",
            "-mllvm",
            "-enable-tail-merge=false");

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
            List<Unit> units = Unit.preprocess(sources, toolchain, DEFAULTS, overrides, scratch.folder());
            List<String> inputs = Unit.cacheInputs(units, sources, scratch.folder());
            inputs.add(List.of(RECIPE, OVERRIDES, FOR_GCC, FOR_CLANG).toString());
            return new ProbedBinary(scratch.cached(
                    inputs, folder -> build(sources, units, new ProbedBinary(folder), scratch.folder())));
        } catch (BuildException failure) {
            throw sources.explained(failure);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void build(Sources sources, List<Unit> units, ProbedBinary binary, Path scratch) throws IOException {
        List<Assembly> assemblies =
                units.parallelStream().map(unit -> instrument(unit, scratch)).toList();
        Set<String> defined = new TreeSet<>();
        Set<String> called = new TreeSet<>();
        Tool link = toolchain.compiler(sources.linkLanguage()).with("-shared", "-w");
        for (int index = 0; index < units.size(); index++) {
            Assembly assembly = assemblies.get(index);
            defined.addAll(assembly.definedFunctions());
            called.addAll(assembly.calledFunctions());
            Path file = Files.writeString(scratch.resolve(index + ".s"), assembly.text(), StandardCharsets.ISO_8859_1);
            link = link.with(file.toString());
        }
        // Imports are bound after loading, so they must be lazy and stay writable.
        link.with(sources.linkFlags().stream()
                        .filter(flag -> !flag.equals("-s") && !flag.startsWith("-g"))
                        .toList())
                .with("-fuse-ld=bfd", "-Wl,-z,lazy,-z,norelro,-z,noexecstack,-z,undefs,--no-gc-sections")
                .with("-Wl,-Ttext-segment=0x" + Long.toHexString(address(sources)))
                .with("-o", binary.library().toString())
                .run(scratch);
        // Constructors run later, under the probe.
        Files.write(binary.library(), new ElfFile(binary.library()).withoutConstructors());
        Files.write(binary.probedFunctionsFile(), defined);
        Files.write(binary.calledFunctionsFile(), called);
        new LineFinder(units).write(binary, scratch);
    }

    private static Assembly instrument(Unit unit, Path scratch) {
        Path output = Path.of(unit.preprocessed() + ".s");
        try {
            unit.compiler()
                    .with(OVERRIDES)
                    .with(unit.isClang() ? FOR_CLANG : FOR_GCC)
                    .with("-fsanitize=thread", "-w", "-S", "-o", output.toString())
                    .with(unit.preprocessed().toString())
                    .run(scratch);
            Assembly marked = new Assembly(Files.readString(output, StandardCharsets.ISO_8859_1))
                    .withBlindSpotsMarked()
                    .withoutPauses();
            return unit.isClang() ? marked : marked.withBitFieldsRead();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Where the library asks to be loaded. A witness names its functions and globals by this place, wherever they were. */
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
