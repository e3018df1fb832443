package dev.reftorture.probe.compile;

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
    private static final String LIBRARY = "plain.so";

    private static final String TRAP =
            "void trap%1$d(void) __asm__(\"%2$s\"); void trap%1$d(void) { __builtin_trap(); }";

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
        try (Scratch scratch = new Scratch()) {
            List<Unit> units = Unit.preprocess(sources, toolchain, DEFAULTS, OVERRIDES, scratch.folder());
            List<String> inputs = Unit.cacheInputs(units, sources, scratch.folder());
            inputs.addAll(OVERRIDES);
            inputs.add(TRAP);
            return scratch.cached(
                            inputs,
                            folder -> build(sources, units, supplied, folder.resolve(LIBRARY), scratch.folder()))
                    .resolve(LIBRARY);
        } catch (BuildException failure) {
            throw sources.explained(failure);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void build(Sources sources, List<Unit> units, Set<String> supplied, Path library, Path scratch)
            throws IOException {
        // Without -Bsymbolic, a global of the JVM's would replace one of the same name here.
        Tool link = toolchain.compiler(sources.linkLanguage()).with("-shared", "-w", "-Wl,-Bsymbolic");
        for (Unit unit : units) {
            String object = unit.preprocessed() + ".o";
            unit.compiler()
                    .with(OVERRIDES)
                    .with("-w", "-c", "-o", object, unit.preprocessed().toString())
                    .run(scratch);
            link = link.with(object);
        }
        link = link.with(sources.linkFlags()).with("-o", library.toString());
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
