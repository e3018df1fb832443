package dev.reftorture.harness.cli;

import dev.reftorture.harness.adapter.CheckedCode;
import dev.reftorture.harness.adapter.JavaSources;
import dev.reftorture.harness.adapter.NativeMain;
import dev.reftorture.harness.builtin.UserScenarios;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.project.BuildFlags;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.compile.Language;
import dev.reftorture.probe.compile.ProbeCompiler;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Host;
import dev.reftorture.subjects.nativecode.AdapterSources;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code FILE... [-- COMPILER_FLAGS]}. */
final class CodeArguments {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "A program, an adapter or jcstress classes, with the sources that they need. After --: include paths, defines and"
                            + " libraries for the compiler, which CC, CXX and RUSTC name.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--class-path", paramLabel = "PATH", description = "The libraries that Java files need.")
    private @Nullable String classPath;

    @Option(
            names = "--relaxed-volatile",
            description =
                    "Take C's volatile accesses as relaxed atomics, and __sync builtins as full barriers, as gcc and clang compile them.")
    private boolean relaxedVolatile;

    @Option(names = "--allow-leaks", description = "Do not count a program's leaks as defects.")
    private boolean allowLeaks;

    @Option(
            names = "--compile-commands",
            paramLabel = "FILE",
            description =
                    "A project's compile_commands.json, for the sources that the code needs, each with its own flags.")
    private @Nullable String compileCommands;

    @Option(names = "--features", paramLabel = "LIST", description = "For a Cargo.toml: the features to turn on.")
    private List<String> features = new ArrayList<>();

    Path first() {
        return Path.of(words.getFirst());
    }

    /** picocli drops the -- itself, and hands over what follows as more parameters. */
    static int wordsAfterDashes(CommandSpec spec) {
        List<String> typed = spec.root().commandLine().getParseResult().originalArgs();
        return typed.contains("--") ? typed.size() - typed.indexOf("--") - 1 : 0;
    }

    AdapterSources sources() {
        int files = words.size() - wordsAfterDashes(spec);
        if (files == 0) {
            throw new UsageException("Name a source file before --.");
        }
        for (String file : words.subList(0, files)) {
            if (!Files.exists(Path.of(file))) {
                throw new UsageException(file + " does not exist.");
            }
        }
        List<String> named = new ArrayList<>(words.subList(0, files));
        List<String> flags = new ArrayList<>(BuildFlags.withoutOutputs(words.subList(files, words.size())));
        // A command that is pasted from a build names its source too.
        for (int index = flags.size() - 1; index >= 0; index--) {
            String word = flags.get(index);
            if (!word.startsWith("-")
                    && Language.of(Path.of(word)).isPresent()
                    && (index == 0 || !flags.get(index - 1).matches("-include|-imacros"))) {
                flags.remove(index);
                if (named.stream()
                        .noneMatch(file -> Path.of(file)
                                .toAbsolutePath()
                                .normalize()
                                .equals(Path.of(word).toAbsolutePath().normalize()))) {
                    named.add(word);
                }
            }
        }
        if (!features.isEmpty() && (named.getFirst().endsWith(".rs") || !Sources.isRust(first()))) {
            throw new UsageException("--features is for a Cargo.toml.");
        }
        features.forEach(list -> flags.add("--features=" + list));
        if (relaxedVolatile) {
            if (words.stream().anyMatch(JavaSources::isJava)) {
                throw new UsageException("--relaxed-volatile is for C and C++.");
            }
            flags.add(ProbeCompiler.RELAXED_VOLATILE);
        }
        if (allowLeaks) {
            if (words.stream().anyMatch(JavaSources::isJava)) {
                throw new UsageException(NativeMain.ONLY_A_PROGRAM_MAY_LEAK);
            }
            flags.add(AdapterSources.ALLOW_LEAKS);
        }
        AdapterSources sources = new AdapterSources(named, flags, compileCommands, List.of());
        if (!sources.isPrebuilt() && sources.files().stream().allMatch(AdapterSources::isLibrary)) {
            throw new UsageException("Name one prebuilt library, the one that has the adapter.");
        }
        return sources;
    }

    /** What {@code replay} needs beside a witness, which may name no class path. */
    List<String> replayOptions() {
        return classPath == null
                ? List.of()
                : List.of(
                        "--class-path",
                        UserScenarios.entriesOf(classPath).stream()
                                .map(Path::toString)
                                .collect(Collectors.joining(File.pathSeparator)));
    }

    CheckedCode compile(AdapterSources sources) throws InterruptedException {
        try {
            return CheckedCode.compile(sources, classPath);
        } catch (UsageException refusal) {
            if (Thread.interrupted()) {
                throw new InterruptedException("while compiling");
            }
            throw refusal;
        }
    }

    /** This host, with the code's compiler and flags in place of those of the built-in runtime. */
    static Host hostOf(AdapterSources sources) {
        try {
            return ThisHost.describe(
                    sources.isPrebuilt() || sources.files().stream().anyMatch(JavaSources::isJava)
                            ? null
                            : Toolchain.fromEnvironment().describe(sources.withHeader()),
                    sources.flags());
        } catch (BuildException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
