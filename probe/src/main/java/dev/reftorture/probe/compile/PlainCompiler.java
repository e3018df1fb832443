package dev.reftorture.probe.compile;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.cache.Scratch;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.link.Libraries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Compiles sources as they ship, for stress on hardware. */
public final class PlainCompiler {
    private static final List<String> DEFAULTS = List.of("-O2", "-pthread");
    private static final List<String> OVERRIDES = List.of("-fPIC", "-fvisibility=default");
    private static final String OBJECT = "unit.o";
    private static final String REPEATER = "probe/repeat.c";

    private static final String TRAP =
            "void trap%1$d(void) __asm__(\"%2$s\"); void trap%1$d(void) { __builtin_trap(); }";

    private interface Step {
        void make(List<Unit> units, Path product, Path scratch) throws IOException;
    }

    private final Toolchain toolchain;

    public PlainCompiler(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    /**
     * Returns the shared library.
     *
     * @param supplied what the harness defines. Any other name that no library has becomes a trap, so that the rest runs
     * @throws BuildException with the compiler's message
     */
    public Path compile(Sources sources, Set<String> supplied) {
        if (sources.isRust()) {
            return new RustCompiler(toolchain).asShipped(sources, List.of("-shared", "-Wl,-Bsymbolic"));
        }
        return cached(
                sources,
                TRAP,
                "plain.so",
                (units, library, scratch) -> buildLibrary(sources, units, supplied, library, scratch));
    }

    /** Returns an executable that runs the program again and again, as {@code repeat.c} describes. */
    public Path compileRepeated(Sources sources) {
        String repeater = repeater();
        if (sources.isRust()) {
            return new RustCompiler(toolchain).asShipped(sources, List.of(repeater));
        }
        return cached(
                sources,
                repeater,
                "repeated",
                (units, executable, scratch) -> linker(sources, units, scratch)
                        .with(
                                repeater,
                                "-pthread",
                                "-ldl",
                                "-lm",
                                "-Wl,--as-needed",
                                "-latomic",
                                "-o",
                                executable.toString())
                        .run(scratch));
    }

    private String repeater() {
        Path source = NativeFiles.sources(List.of(REPEATER)).resolve(REPEATER);
        Tool compiler = toolchain.compiler(Language.C).with("-O2", "-fPIC", "-w", "-c", source.toString());
        try (Scratch scratch = new Scratch()) {
            return scratch.cached(
                            compiler.words(),
                            folder -> compiler.with("-o", folder.resolve(OBJECT).toString())
                                    .run(scratch.folder()))
                    .resolve(OBJECT)
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path cached(Sources sources, String recipe, String name, Step build) {
        try (Scratch scratch = new Scratch()) {
            List<Unit> units = Unit.preprocess(sources, toolchain, DEFAULTS, OVERRIDES, scratch.folder());
            List<String> inputs = Unit.cacheInputs(units, sources, scratch.folder());
            inputs.addAll(OVERRIDES);
            inputs.add(recipe);
            return scratch.cached(inputs, folder -> build.make(units, folder.resolve(name), scratch.folder()))
                    .resolve(name);
        } catch (BuildException failure) {
            throw sources.explained(failure);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compiles each unit, and returns the command that links them. */
    private Tool linker(Sources sources, List<Unit> units, Path scratch) throws IOException {
        Tool link = toolchain.compiler(sources.linkLanguage()).with("-w");
        for (Unit unit : units) {
            String object = unit.preprocessed() + ".o";
            unit.compiler()
                    .with(OVERRIDES)
                    .with("-w", "-c", "-o", object, unit.preprocessed().toString())
                    .run(scratch);
            link = link.with(object);
        }
        return link.with(sources.linkFlags())
                .with(sources.isPartOfAProject() ? Linking.onlyWhatIsReached(scratch) : List.of());
    }

    private void buildLibrary(Sources sources, List<Unit> units, Set<String> supplied, Path library, Path scratch)
            throws IOException {
        // Without -Bsymbolic, a global of the JVM's would replace one of the same name here.
        Tool link = linker(sources, units, scratch).with("-shared", "-Wl,-Bsymbolic", "-o", library.toString());
        link.run(scratch);
        List<String> undefined = Libraries.undefinedIn(new ElfFile(library)).stream()
                .filter(name -> !supplied.contains(name))
                .toList();
        if (!undefined.isEmpty()) {
            Path traps = Files.write(
                    scratch.resolve("traps.c"),
                    IntStream.range(0, undefined.size())
                            .mapToObj(index -> TRAP.formatted(index, undefined.get(index)))
                            .toList());
            link.with("-x", "c", traps.toString()).run(scratch);
        }
    }
}
