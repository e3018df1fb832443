package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class ReportCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private String results(String name, String verdict) throws IOException {
        String text = """
                {"format": 1, "hosts": [{"id": "h", "arch": "amd64", "cpu": "test", "emulated": false}],
                 "cells": [{"host": "h", "scenario": "%s", "subject": "c", "engine": "rc11", "verdict": "%s"}]}
                """.formatted("family/" + name, verdict);
        return Files.writeString(folder.resolve(name + ".json"), text).toString();
    }

    private int report(String... arguments) {
        return new CommandLine(new ReportCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(
                                Stream.of(arguments),
                                Stream.of("--out", folder.resolve("out").toString()))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"pass, 0", "fail, 1", "inconclusive, 3"})
    void theMergedResultsDecideTheExitCode(String verdict, int exit) throws IOException {
        assertThat(report(results("one", "pass"), results("two", verdict))).isEqualTo(exit);
        assertThat(folder.resolve("out/index.html")).content().contains("family/one", "family/two");
        assertThat(report(folder.resolve("out").toString())).isEqualTo(exit);
    }

    @Test
    void aCellThatVanishedSinceTheBaselineIsListedAndGivesExitOne() throws IOException {
        String kept = results("kept", "pass");
        assertThat(report(kept, "--baseline", kept, "--baseline", results("gone", "pass")))
                .isEqualTo(1);
        assertThat(out.toString()).contains("Cells that vanished", "family/gone");
    }

    @Test
    void oneBadFileGivesExitTwoWithItsNameAndNoReport() throws IOException {
        Path cut = Files.writeString(folder.resolve("cut.json"), "{\"format\": 1, \"hosts\": [");
        assertThat(report(results("good", "pass"), cut.toString())).isEqualTo(2);
        assertThat(err.toString()).startsWith("reftorture: " + cut + ": the file is cut short");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anOutputFolderThatCannotBeWrittenGivesExitTwo() throws IOException {
        Files.writeString(folder.resolve("out"), "a file");
        assertThat(report(results("good", "pass"))).isEqualTo(2);
        assertThat(err.toString()).contains("cannot write to", "is not a folder");
    }
}
