package dev.reftorture.harness.cli;

import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --jvm-args}. */
final class JvmArguments {
    @Option(
            names = "--jvm-args",
            paramLabel = "FLAGS",
            description = "More flags for each child JVM, separated by spaces.")
    private List<String> words = new ArrayList<>();

    List<String> flags() {
        return words.stream()
                .flatMap(word -> Arrays.stream(word.strip().split("\\s+")))
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    /** What {@code replay} needs beside a witness, which may name neither a class path nor a JVM's flags. */
    List<String> replayOptions(List<ScenarioClass> catalogue) {
        List<String> options = new ArrayList<>();
        if (!catalogue.getFirst().classPath().isEmpty()) {
            options.addAll(List.of(
                    "--class-path",
                    String.join(File.pathSeparator, catalogue.getFirst().classPath())));
        }
        if (!flags().isEmpty()) {
            options.add("--jvm-args=" + String.join(" ", flags()));
        }
        return options;
    }
}
