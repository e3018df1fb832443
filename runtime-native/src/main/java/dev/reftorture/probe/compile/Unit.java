package dev.reftorture.probe.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
                        compiler.with(overrides)
                                .with("-E", "-x", language.id, "-o", output.toString())
                                .with(input(file, scratch.resolve(index + ".utf8")))
                                .run(scratch);
                        return new Unit(
                                compiler, version, output, Files.readString(output, StandardCharsets.ISO_8859_1));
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

    /** Compilers read no UTF-16, so they get a copy that names the original as its origin. */
    private static List<String> input(Path file, Path copy) throws IOException {
        Path original = file.toAbsolutePath().normalize();
        byte[] bytes = Files.readAllBytes(file);
        Optional<Charset> wide = wideCharset(bytes);
        if (wide.isEmpty()) {
            return List.of(original.toString());
        }
        String name = original.toString().replace("\\", "\\\\").replace("\"", "\\\"");
        Files.writeString(copy, "#line 1 \"" + name + "\"\n" + new String(bytes, wide.get()));
        return List.of("-iquote", original.resolveSibling("").toString(), copy.toString());
    }

    private static Optional<Charset> wideCharset(byte[] bytes) {
        if (bytes.length < 2 || (bytes[0] == 0 && bytes[1] == 0)) {
            return Optional.empty();
        }
        if (bytes[0] + bytes[1] == -3 && (bytes[0] == -1 || bytes[1] == -1)) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        if (bytes[0] == 0 || bytes[1] == 0) {
            return Optional.of(bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return Optional.empty();
    }
}
