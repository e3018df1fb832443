package dev.reftorture.probe.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One source after preprocessing. No sanitizer is on at that stage, so code that asks for one takes the path that ships.
 *
 * @param compiler the compiler with the flags that this source takes
 * @param text the file's bytes, one character each
 */
record Unit(Tool compiler, String compilerVersion, Path preprocessed, String text) {
    /** The defaults come before the author's flags, and the overrides after. */
    static List<Unit> preprocess(
            Sources sources, Toolchain toolchain, List<String> defaults, List<String> overrides, Path scratch) {
        return IntStream.range(0, sources.files().size())
                .parallel()
                .mapToObj(index -> {
                    Path file = sources.files().get(index);
                    Language language = Sources.languageOf(file);
                    Tool compiler = toolchain.compiler(language).with(defaults).with(sources.compileFlags(language));
                    Path output = scratch.resolve(index + language.preprocessedEnding);
                    try {
                        String version = toolchain.version(language, scratch);
                        Tool preprocessor = compiler.with(overrides).with("-E", "-x", language.id);
                        return new Unit(
                                compiler, version, output, new Preprocessor(preprocessor, file, output, scratch).run());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList();
    }

    /** Everything that the result of compiling and linking depends on. */
    static List<String> cacheInputs(List<Unit> units, Sources sources, Path scratch) throws IOException {
        List<String> inputs = new ArrayList<>(sources.linkFlags());
        for (String flag : sources.flags()) {
            if (!flag.startsWith("-") && Files.isRegularFile(Path.of(flag))) {
                inputs.add(Files.getLastModifiedTime(Path.of(flag)).toString());
            }
        }
        for (Unit unit : units) {
            inputs.addAll(unit.compiler.words());
            inputs.add(unit.compilerVersion);
            inputs.add(unit.text.replace(scratch.toString(), ""));
        }
        return inputs;
    }

    boolean isClang() {
        return compilerVersion.contains("clang");
    }
}
