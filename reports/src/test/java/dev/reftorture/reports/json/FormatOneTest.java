package dev.reftorture.reports.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reftorture.reports.Report;
import dev.reftorture.reports.Samples;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Findings;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The fixture is what {@code report} wrote from a real {@code run} and a real failing {@code check}. Every later release
 * must open it whole, so it is never edited or made anew.
 */
class FormatOneTest {
    static final Path FIXTURE = Path.of("src/test/resources/format-1.json");

    /** Later releases may add fields, and may lose or change none. */
    private static void assertKept(String place, JsonNode stored, JsonNode written) {
        if (stored.isObject()) {
            stored.properties()
                    .forEach(field ->
                            assertKept(place + "." + field.getKey(), field.getValue(), written.path(field.getKey())));
        } else if (stored.isArray()) {
            assertThat(written.size()).as(place).isEqualTo(stored.size());
            IntStream.range(0, stored.size())
                    .forEach(at -> assertKept(place + "[" + at + "]", stored.get(at), written.path(at)));
        } else {
            assertThat(written).as(place).isEqualTo(stored);
        }
    }

    @Test
    void everyValueOfARealFormatOneFileIsRead() throws Exception {
        assertKept(
                "",
                Mapping.MAPPER.readTree(FIXTURE.toFile()),
                Mapping.MAPPER.readTree(Samples.json(ResultsFile.read(FIXTURE))));
    }

    @Test
    void aRealFormatOneFileKeepsItsAnswer(@TempDir Path folder) throws Exception {
        Findings findings = Samples.saved(ResultsFile.read(FIXTURE));
        Report.write(findings, folder);
        assertThat(findings.exitCode(false)).isEqualTo(1);
        assertThat(findings.standing().count(Status.DEFECT)).isEqualTo(7);
        assertThat(folder.resolve("index.html"))
                .content()
                .contains("Defect found in ref.c", "ref.c:36")
                .contains(findings.entries().stream().map(Entry::anchor).toList());
    }
}
