package dev.reftorture.reports.json;

import static dev.reftorture.reports.SampleNights.failing;
import static dev.reftorture.reports.SampleNights.night;
import static dev.reftorture.reports.SampleNights.passing;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.reports.Samples;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.io.Checksum;
import dev.reftorture.reports.render.Page;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Digester;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestFileTest {
    /** Histories hold digests with no results to rebuild them from, so this text must always be read. */
    private static final String FORMAT_ONE = """
            {"format":1,"digestOf":{"bytes":7,"crc32":9},\
            "runs":[{"architecture":"x86-64","started":"2026-01-01T02:00:00Z","revision":{"commit":"a","exact":true}}],\
            "gaps":[],\
            "statuses":[{"subject":"java","variant":"","engine":"jcstress","architecture":"x86-64","basis":"hardware",\
            "status":"defect","scenarios":["is-unique/read-after-unique"]}],\
            "rates":[{"scenario":"is-unique/read-after-unique","subject":"java","engine":"jcstress",\
            "architecture":"x86-64","samples":3000000,"weak":[{"id":"value=0","grade":"forbidden","count":30}]}]}
            """;

    private static DigestFile parse(String text) {
        return DigestFile.parse(new SavedText("digest.json", text.getBytes(UTF_8)));
    }

    @Test
    void formatOneIsWrittenAndRead() throws IOException {
        DigestFile file = new DigestFile(new Checksum(7, 9), Digester.digest(night(1, "a", failing())));
        StringWriter text = new StringWriter();
        file.writeTo(text);
        assertThat(text).hasToString(FORMAT_ONE);
        assertThat(parse(FORMAT_ONE)).isEqualTo(file);
    }

    @Test
    void aDigestPastItsSizeIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("digest.json"), FORMAT_ONE + " ".repeat(16 << 20));
        assertThatThrownBy(() -> DigestFile.read(file)).hasMessageEndingWith("larger than the limit of 16 MiB");
    }

    @Test
    void ourOwnResultsAreSkimmedToTheDigestOfTheWhole() throws IOException {
        Results whole = Samples.cleanWith(failing());
        Results skimmed = ResultsSkimmer.skim(
                        new ByteArrayInputStream(Samples.json(whole).getBytes(UTF_8)))
                .orElseThrow();
        assertThat(skimmed.cells()).allMatch(cell -> cell.failure() == null);
        assertThat(Digester.digest(skimmed)).isEqualTo(Digester.digest(whole));
    }

    @Test
    void aDigestWithAnyOneWordChangedRendersOrIsRefusedInItsOwnTerms() throws IOException {
        List<MatchResult> words =
                Pattern.compile("\"[^\"]*\"|\\w+").matcher(FORMAT_ONE).results().toList();
        int opened = 0;
        for (MatchResult word : words) {
            for (String other : List.of("null", "0", "-1", "9223372036854775807", "\"\"", "[]", "{}")) {
                try {
                    DigestFile file =
                            parse(FORMAT_ONE.substring(0, word.start()) + other + FORMAT_ONE.substring(word.end()));
                    StringWriter page = new StringWriter();
                    new Page(Samples.saved(night(2, "a", passing()))
                                    .withHistory(List.of(new Night("n", file.digest())), List.of()))
                            .writeTo(page);
                    assertThat(page.toString()).contains("<h2>History</h2>").doesNotContain("NaN");
                    opened++;
                } catch (BadInputException refusal) {
                    assertThat(refusal.getMessage())
                            .startsWith("digest.json: ")
                            .doesNotContain("java.", "jackson", "dev.reftorture", "\n");
                }
            }
        }
        assertThat(opened).isBetween(20, 200);
    }
}
