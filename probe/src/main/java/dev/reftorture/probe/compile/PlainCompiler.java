package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Compiles sources as they ship, for stress on hardware. */
public final class PlainCompiler {
    private static final List<String> DEFAULTS = List.of("-O2", "-pthread");
    private static final List<String> OVERRIDES = List.of("-fPIC", "-fvisibility=default");
    private static final String LIBRARY = "plain.so";

    private final Toolchain toolchain;

    public PlainCompiler(Toolchain toolchain) {
        this.toolchain = toolchain;
    }

    /**
     * Returns the shared library.
     *
     * @throws BuildException with the compiler's message
     */
    public Path compile(Sources sources) {
        try (Scratch scratch = new Scratch()) {
            List<Unit> units = Unit.preprocess(sources, toolchain, DEFAULTS, OVERRIDES, scratch.folder());
            List<String> inputs = Unit.cacheInputs(units, sources, scratch.folder());
            inputs.addAll(OVERRIDES);
            return scratch.cached(inputs, folder -> build(sources, units, folder.resolve(LIBRARY), scratch.folder()))
                    .resolve(LIBRARY);
        } catch (BuildException failure) {
            throw sources.explained(failure);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void build(Sources sources, List<Unit> units, Path library, Path scratch) throws IOException {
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
        link.with(sources.linkFlags()).with("-o", library.toString()).run(scratch);
    }
}
