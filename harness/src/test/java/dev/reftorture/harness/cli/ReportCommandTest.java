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

    /** A stress cell's night, always at one commit. */
    private String night(String name, int day, String verdict) throws IOException {
        String text = """
                {"format": 1, "hosts": [{"id": "h", "arch": "amd64", "cpu": "test", "emulated": false}],
                 "runs": [{"host": "h", "version": "1", "commit": "abc", "command": "reftorture run",
                           "started": "2026-01-0%dT02:00:00Z", "complete": true}],
                 "cells": [{"host": "h", "scenario": "a/b", "subject": "c", "engine": "jcstress", "verdict": "%s"}]}
                """.formatted(day, verdict);
        Path night = Files.createDirectories(folder.resolve("nights").resolve(name));
        return Files.writeString(night.resolve("results.json"), text).toString();
    }

    private int reportWithHistory(String tonight) {
        return report(tonight, "--history", folder.resolve("nights").toString());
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

    @ParameterizedTest
    @CsvSource({
        "pass, pass, fail,         1, New tonight: 1",
        "pass, fail, fail,         1, Still failing: 1",
        "fail, pass, fail,         1, Flaky: 1",
        "pass, fail, pass,         0, Flaky: 1",
        "pass, fail, inconclusive, 3, Failed when last checked: 1"
    })
    void historyExplainsTonightAndLeavesItsExitCode(String first, String second, String last, int exit, String heading)
            throws IOException {
        night("z", 1, first);
        night("y", 2, second);
        String tonight = night("x", 3, last);
        assertThat(reportWithHistory(tonight)).isEqualTo(exit).isEqualTo(report(tonight));
        assertThat(out.toString()).contains("of 2 earlier nights", heading + "\n- a/b, c, jcstress");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aDamagedNightIsNamedAndSkipped() throws IOException {
        Files.writeString(Path.of(night("cut", 1, "fail")), "{\"format\": 1, \"hosts\": [");
        assertThat(reportWithHistory(night("tonight", 2, "pass"))).isZero();
        assertThat(err.toString()).contains("skipped a night", "cut/results.json: the file is cut short");
        assertThat(out.toString()).contains("Skipped 1 night that could not be read: cut.");
    }

    @Test
    void aHistoryThatDoesNotExistGivesExitTwoAndNoReport() throws IOException {
        assertThat(reportWithHistory(results("good", "pass"))).isEqualTo(2);
        assertThat(err.toString()).startsWith("reftorture: " + folder.resolve("nights") + ": no such folder");
        assertThat(folder.resolve("out")).doesNotExist();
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
