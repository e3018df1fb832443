package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Each command that has {@code --out}, on a folder that holds an earlier pass and someone's notes. */
class OutputFaultsTest {
    static final List<String> COMMANDS = List.of("run --engine sc", "check @ref.c", "soak", "report @passed.json");

    private static final String ONE_CLAIM =
            "run --profile smoke --engine sc --subject java --scenario inc-dec/two-increments";

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void passOnce() throws IOException {
        out = folder.resolve("out");
        Files.write(folder.resolve("ref.c"), NativeFiles.read("c/adapter/template.c"));
        Files.writeString(folder.resolve("passed.json"), """
                {"format": 1, "hosts": [{"id": "h", "arch": "amd64", "cpu": "test", "emulated": false}],
                 "cells": [{"host": "h", "scenario": "a/b", "subject": "c", "engine": "rc11", "verdict": "pass"}]}
                """);
        assertThat(run("report @passed.json").exitCode()).isZero();
        Files.writeString(out.resolve("notes.txt"), "mine");
    }

    @ParameterizedTest
    @FieldSource("COMMANDS")
    void aFullDiskLeavesNoEarlierPassBehind(String command) throws Exception {
        Ended ended = new Launch(folder).under("prlimit", "--fsize=300").run(command.replace("@", "") + " --out out");
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(2);
        assertThat(ended.output().lines()).singleElement().asString().contains(" out: ");
        assertThat(out.toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void aFullDiskDoesNotCostAReportItsInput() throws Exception {
        String before = Files.readString(out.resolve("results.json"));
        Ended ended = new Launch(folder).under("prlimit", "--fsize=300").run("report out --out out");
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(2);
        assertThat(out.resolve("results.json")).hasContent(before);
    }

    @ParameterizedTest
    @FieldSource("COMMANDS")
    void aFolderThatCannotBeMadeIsRefused(String command) {
        out = out.resolve("notes.txt");
        Ended ended = run(command);
        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.output()).contains("notes.txt is not a folder");
        assertThat(out).hasContent("mine");
    }

    @ParameterizedTest
    @FieldSource("COMMANDS")
    void someoneElsesPageIsNotReplaced(String command) throws IOException {
        Files.writeString(out.resolve("index.html"), "<h1>My site</h1>");
        Ended ended = run(command);
        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.output()).contains("index.html there is not reftorture's");
        assertThat(out.resolve("index.html")).hasContent("<h1>My site</h1>");
    }

    @Test
    void anEarlierWitnessGoesAndACopyOfItStaysEvenIfTheCodeDoesNotCompile() throws IOException {
        assertThat(run(ONE_CLAIM).exitCode()).isZero();
        Path witnesses = out.resolve("witnesses");
        Files.copy(witnesses.resolve(witnesses.toFile().list()[0]), witnesses.resolve("kept.json"));
        Files.writeString(folder.resolve("ref.c"), "#error not yet");
        assertThat(run("check @ref.c --engine sc").exitCode()).isEqualTo(2);
        assertThat(witnesses.toFile().list()).containsExactly("kept.json");
        assertThat(out.resolve("junit.xml")).content().contains("<error");
        assertThat(out.resolve("notes.txt")).hasContent("mine");
    }

    @Test
    void aWitnessThatCannotBeWrittenDoesNotCostTheVerdict() throws IOException {
        Files.writeString(out.resolve("witnesses"), "mine");
        Ended ended = run(ONE_CLAIM);
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(out.resolve("results.json"))
                .content()
                .contains("No witness: ")
                .doesNotContain("\"replay\"");
    }

    /** A word that starts with an at sign is a file in the test's folder. */
    private Ended run(String command) {
        return Launch.inProcess(Stream.concat(
                        Stream.of(command.split(" "))
                                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word),
                        Stream.of("--out", out))
                .toArray());
    }
}
