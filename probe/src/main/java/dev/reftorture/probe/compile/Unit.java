package dev.reftorture.probe.compile;

import dev.reftorture.cache.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One source after preprocessing. No sanitizer is on at that stage, so code that asks for one takes the path that ships.
 *
 * @param compiler the compiler with the flags that this source takes
 * @param text the file's bytes, one character each
 */
record Unit(Tool compiler, String compilerVersion, Path preprocessed, String text) {
    static final String ADAPTERS_FUNCTION = "torture_new";
    private static final Pattern MAIN = Pattern.compile("\\bmain\\s*\\(");

    /** The prelude declares it. */
    private static final String FROM_CXX20 = "probe_from_cxx20";

    /** The defaults come before the author's flags, and the overrides after. */
    static List<Unit> preprocess(
            Sources sources, Toolchain toolchain, List<String> defaults, List<String> overrides, Path scratch) {
        return sources.files().parallelStream()
                .map(file -> {
                    Language language = Sources.languageOf(file);
                    Tool compiler = toolchain.compiler(language).with(defaults).with(sources.compileFlags(file));
                    try {
                        Path output = Files.createTempFile(scratch, "unit", language.preprocessedEnding);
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
        units.forEach(unit -> inputs.addAll(unit.inputs(scratch)));
        return inputs;
    }

    private List<String> inputs(Path scratch) {
        List<String> inputs = new ArrayList<>(compiler.words());
        inputs.add(compilerVersion);
        inputs.add(text.replace(scratch.toString(), ""));
        return inputs;
    }

    /** The cache's folder for what this unit alone is compiled to, so that only what has changed is compiled again. */
    Path cached(List<?> recipe, Scratch scratch, Scratch.Build build) {
        List<String> inputs = inputs(scratch.folder());
        inputs.add("unit " + recipe);
        try {
            return scratch.cached(inputs, build);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Set<ProbedBinary.Trait> traitsOf(List<Unit> units) {
        Set<ProbedBinary.Trait> traits = EnumSet.noneOf(ProbedBinary.Trait.class);
        if (!hasAnAdapter(units) && units.stream().anyMatch(Unit::mayDefineMain)) {
            traits.add(ProbedBinary.Trait.PROGRAM);
        }
        if (units.stream().anyMatch(Unit::isClang)) {
            traits.add(ProbedBinary.Trait.CLANG);
        }
        if (units.stream().anyMatch(unit -> unit.text.contains(FROM_CXX20))) {
            traits.add(ProbedBinary.Trait.CXX20);
        }
        return traits;
    }

    static boolean hasAnAdapter(List<Unit> units) {
        return units.stream().anyMatch(unit -> unit.text.contains(ADAPTERS_FUNCTION));
    }

    private boolean mayDefineMain() {
        Matcher main = MAIN.matcher(text).useTransparentBounds(true);
        for (int at = text.indexOf("main"); at >= 0; at = text.indexOf("main", at + 1)) {
            if (main.region(at, text.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    boolean isClang() {
        return compilerVersion.contains("clang");
    }
}
