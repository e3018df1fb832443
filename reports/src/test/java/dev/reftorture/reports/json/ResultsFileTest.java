package dev.reftorture.reports.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.reports.Samples;
import dev.reftorture.reports.render.JunitXml;
import dev.reftorture.reports.render.OutcomesCsv;
import dev.reftorture.reports.render.Page;
import dev.reftorture.reports.render.Summary;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.reports.view.Findings;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsFileTest {
    private static final String BARE = """
            {"format": 1, "later": {"a": [1]},
             "hosts": [{"id": "h", "arch": "amd64", "cpu": "Café", "emulated": false}],
             "cells": [{"host": "h", "scenario": "a/b", "subject": "c", "variant": null,
                        "engine": "rc11", "verdict": "pass", "later": true}]}
            """;

    @TempDir
    Path folder;

    private Results read(byte[] bytes) throws Exception {
        return ResultsFile.read(Files.write(folder.resolve("my results.json"), bytes));
    }

    private Results read(String text) throws Exception {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private void assertRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadResultsException.class)
                .hasMessageContainingAll("my results.json: ", cause);
    }

    @Test
    void whatIsWrittenReadsBackEqual() throws Exception {
        for (Results results : List.of(Samples.cleanWith(), Samples.allText("é \"\n😀"))) {
            assertThat(read(Samples.json(results))).isEqualTo(results);
        }
    }

    @Test
    void theRequiredFieldsAreEnoughAndUnknownOnesAreIgnored() throws Exception {
        assertThat(read(BARE).cells())
                .containsExactly(Cell.builder("h", "a/b", "c", null, "rc11", Basis.MODELLED)
                        .verdict(Verdict.PASS)
                        .build());
        assertThat(read(BARE.replace("null", "\"broken\"")).cells().getFirst().status())
                .isEqualTo(Status.NOT_OBSERVED);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void theEncodingAndLineEndsMakeNoDifference(String charset, boolean mark) throws Exception {
        String text = (mark ? "\uFEFF" : "") + "\r\n\r\n" + BARE.replace("\n", "\r\n");
        assertThat(read(text.getBytes(Charset.forName(charset)))).isEqualTo(read(BARE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            "format": 1        | "format": 2           | format 2 is newer than this reftorture
            "format": 1        | "format": "1"         | not a results file: its "format" is not a whole number
            "format"           | "other"               | not a results file: it has no "format" number
            "cells"            | "rows"                | not a results file: it has no "cells"
            "pass"             | "passed"              | cells[0].verdict must be one of pass, fail, inconclusive, not-run
            "pass"             | 0                     | cells[0].verdict must be one of
            "verdict"          | "other"               | cells[0].verdict is missing
            "later": true      | "verdict": "fail"     | Duplicate field 'verdict'
            "later": true      | "samples": -1         | cells[0]: samples and times cannot be negative
            "later": true      | "outcomes": [null]    | cells[0].outcomes[0] is missing
            "later": true      | "outcomes": 3         | cells[0].outcomes must be a list
            "emulated": false  | "cpus": 1             | hosts[0].emulated is missing
            "host": "h"        | "host": "g"           | cells[0] names the host "g"
            "subject": "c",    | "subject": "c"        | not valid JSON at line 3
            true}]}            | true}]} {}            | more text follows the end
            """)
    void aWrongFieldIsNamedWithItsPlace(String good, String bad, String cause) {
        assertRefused(BARE.replace(good, bad), cause);
    }

    @Test
    void aVerdictAndAnEngineAreTakenInAnyLetterCase() throws Exception {
        assertThat(read(BARE.replace("pass", "Pass").replace("rc11", "RC11 "))).isEqualTo(read(BARE));
    }

    @Test
    void aNewerFormatIsNamedEvenIfItsFieldsHaveOtherShapes() {
        assertRefused("{\"cells\": 5, \"format\": 2}", "format 2 is newer");
    }

    @Test
    void aFileOfAnotherKindIsCalledThat() {
        assertRefused("", "the file is empty");
        assertRefused("<!DOCTYPE html>", "not a results file");
        assertRefused("[1, 2]", "not a results file");
        assertRefused("{\"name\": \"package\"}", "not a results file");
        assertThatThrownBy(() -> ResultsFile.read(folder.resolve("absent.json")))
                .hasMessageEndingWith("absent.json: no such file");
    }

    @Test
    void aFileCutAnywhereIsCalledCut() {
        IntStream.range(1, BARE.strip().length())
                .forEach(length -> assertRefused(BARE.substring(0, length), "cut short"));
    }

    @Test
    void aFilePastALimitIsRefusedWithThatLimit() throws Exception {
        assertRefused("{\"a\": " + "[".repeat(200), "maximum allowed (100");
        assertRefused("{\"a\": [[" + "0,".repeat(600_000), "500000 tokens in one item");
        assertRefused(
                IntStream.range(0, 2000).mapToObj(n -> "\"" + n + "\": 0,").collect(Collectors.joining("", "{", "")),
                "1000 fields");
        assertRefused("{\"hosts\": [" + "{},".repeat(1001), "past the limit of 1000 hosts");
        assertRefused("{\"hosts\": [" + "{},".repeat(1000), "cut short");
        Path huge = folder.resolve("huge.json");
        try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
            file.setLength(1_000_000_000);
        }
        assertThatThrownBy(() -> ResultsFile.read(huge))
                .hasMessageEndingWith("huge.json: larger than the limit of 100 MB");
    }

    @Test
    void aMutatedFileGivesAReportOrAPlainMessage() throws Exception {
        String valid = Samples.json(Samples.allText("x"));
        var tokens = Pattern.compile("\"[^\"]*\"|[\\w.]+|\\S")
                .matcher(valid)
                .results()
                .toList();
        List<String> others = List.of(
                "",
                "null",
                "0",
                "-1",
                "1e999",
                "9223372036854775807",
                "2147483647",
                "\"\"",
                "\"y\"",
                "[]",
                "{}",
                "true",
                "\"pass\"");
        Random random = new Random(10);
        int opened = 0;
        for (int round = 0; round < 2000; round++) {
            var token = tokens.get(random.nextInt(tokens.size()));
            String text = valid.substring(0, token.start())
                    + others.get(random.nextInt(others.size()))
                    + valid.substring(token.end());
            try {
                Findings findings = Findings.ofSaved(List.of(read(text)), List.of(Samples.allText("x")));
                Page page = new Page(findings);
                StringWriter html = new StringWriter();
                page.writeTo(html);
                assertThat(List.of(
                                html.toString(),
                                Summary.of(findings),
                                JunitXml.of(findings),
                                OutcomesCsv.of(page.scenarios())))
                        .doesNotContain("");
                opened++;
            } catch (BadResultsException e) {
                assertThat(e.getMessage())
                        .containsPattern(
                                "my results.json: (.*line \\d+|.*\\w\\[\\d+]|\\w+ must be|format|not a results file)")
                        .doesNotContain("java.", "jackson", "dev.reftorture", "`", "\n");
            }
        }
        assertThat(opened).isBetween(100, 1900);
    }
}
