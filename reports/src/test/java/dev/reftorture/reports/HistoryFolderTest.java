package dev.reftorture.reports;

import static dev.reftorture.reports.SampleNights.failing;
import static dev.reftorture.reports.SampleNights.night;
import static dev.reftorture.reports.SampleNights.passing;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.history.Digest;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.SkippedNight;
import dev.reftorture.reports.json.DigestFile;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Digester;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFolderTest {
    private static final Results NIGHT = night(1, "abc", failing(), Samples.racy("a/b", "broken"));

    @TempDir
    Path history;

    private Path results;
    private Path digest;

    @BeforeEach
    void reportOneNight() throws IOException {
        Report.write(NIGHT, history.resolve("one"));
        results = history.resolve("one/results.json");
        digest = history.resolve("one/digest.json");
    }

    private HistoryFolder read() {
        return HistoryFolder.read(history, history.resolve("out"));
    }

    private Digest onlyNight() {
        HistoryFolder folder = read();
        assertThat(folder.skipped()).isEmpty();
        assertThat(folder.nights()).map(Night::folder).containsExactly("one");
        return folder.nights().getFirst().digest();
    }

    private static void replace(Path file, String text, String other) throws IOException {
        assertThat(file).content().contains(text);
        Files.writeString(file, Files.readString(file).replace(text, other));
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.json", "digest.json", "index.html"})
    void resultsOrADigestOrBothGiveTheSameNight(String missing) throws IOException {
        String written = Files.readString(digest);
        Files.delete(results.resolveSibling(missing));
        assertThat(onlyNight()).isEqualTo(Digester.digest(NIGHT));
        assertThat(digest).hasContent(written);
    }

    @Test
    void aDigestOfTheResultsBesideItIsReadInTheirPlace() throws IOException {
        replace(digest, "\"abc\"", "\"xyz\"");
        assertThat(onlyNight().runs().getFirst().revision().commit()).isEqualTo("xyz");
    }

    @Test
    void aDigestIsStaleEvenIfOtherResultsHaveTheSameSize() throws IOException {
        replace(results, "\"abc\"", "\"xyz\"");
        assertThat(onlyNight().runs().getFirst().revision().commit()).isEqualTo("xyz");
        assertThat(DigestFile.read(digest).digest()).isEqualTo(onlyNight());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format":1 | "format":2  | format 2 is newer than this reftorture
            "defect"   | "broken"    | statuses[1].status must be one of
            "count":30 | "count":-1  | rates[0]: the outcome "value=0" needs one count
            "statuses" | "cells"     | not a digest: it has no "statuses"
            ]}]}       | ]           | the file is cut short
            """)
    void aBadDigestIsRebuiltFromResultsAndWithoutThemIsNamed(String text, String other, String cause)
            throws IOException {
        replace(digest, text, other);
        assertThat(onlyNight()).isEqualTo(Digester.digest(NIGHT));
        replace(digest, text, other);
        Files.delete(results);
        assertThat(read().skipped())
                .singleElement()
                .satisfies(night -> assertThat(night.cause())
                        .startsWith("one/digest.json: ")
                        .contains(cause));
    }

    /** Permissions would not stop root. */
    @Test
    void aDigestThatCannotBeSavedIsStillUsed() throws IOException {
        Files.delete(digest);
        Files.createDirectories(digest.resolve("in the way"));
        assertThat(onlyNight()).isEqualTo(Digester.digest(NIGHT));
        assertThat(read().unsaved()).hasSize(1);
    }

    @Test
    void resultsThatAScriptSavedAgainGiveTheSameNight() throws IOException {
        replace(results, "\"jcstress\"", "\"JCStress\"");
        assertThat(onlyNight()).isEqualTo(Digester.digest(NIGHT));
        replace(results, "\"basis\"", "\"unknown\"");
        Files.writeString(results, Files.readString(results), UTF_16);
        assertThat(onlyNight()).isEqualTo(Digester.digest(NIGHT));
    }

    @Test
    void damagedAndEmptyNightsAreNamedAndWhatIsNoNightIsNot() throws IOException {
        Report.write(night(2, "abc", passing()), history.resolve("two"));
        Files.writeString(results, Files.readString(results) + "{}");
        Files.writeString(history.resolve("README"), "Our nights");
        for (String name : new String[] {".git", "out", "empty"}) {
            Files.createDirectory(history.resolve(name));
        }
        assertThat(read().nights()).map(Night::folder).containsExactly("two");
        assertThat(read().skipped())
                .map(SkippedNight::cause)
                .satisfiesExactly(
                        cause -> assertThat(cause).isEqualTo("empty: it has no results.json or digest.json"),
                        cause -> assertThat(cause).startsWith("one/results.json: more text follows the end"));
    }
}
