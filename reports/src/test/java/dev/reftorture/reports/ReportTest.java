package dev.reftorture.reports;

import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.reports.json.ResultsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private static Map<String, String> files(Path root) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString(), Files.readString(file));
            }
        }
        return files;
    }

    @Test
    void theReportOfSavedResultsIsTheRunsOwn() throws Exception {
        Report.write(cleanWith(), folder.resolve("run"));
        Report.write(saved(ResultsFile.read(folder.resolve("run"))), folder.resolve("again"));
        assertThat(files(folder.resolve("again")))
                .isEqualTo(files(folder.resolve("run")))
                .hasSize(7)
                .containsKeys("results.json", "index.html", "summary.md", "junit.xml", "outcomes.csv");
    }

    @Test
    void neitherTheInputsOrderNorTheLocaleChangesAByte() throws IOException {
        Report.write(saved(cleanWith(), on(ARM, cleanCells())), folder.resolve("a"));
        Locale locale = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-u-nu-arab"));
            Report.write(saved(on(ARM, cleanCells().reversed()), cleanWith()), folder.resolve("b"));
        } finally {
            Locale.setDefault(locale);
        }
        assertThat(files(folder.resolve("b"))).isEqualTo(files(folder.resolve("a")));
    }

    @Test
    void anEarlierRunsFilesGoAndOtherPeoplesStay() throws IOException {
        Report.write(cleanWith(), folder);
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.copy(
                folder.resolve("figures/scenario.is-unique-read-after-unique.svg"), folder.resolve("figures/kept.svg"));
        Files.writeString(folder.resolve(".reftorture-999999999-1f.partial"), "left by a killed run");
        Report.checkpoint(only(), folder);
        assertThat(files(folder)).containsOnlyKeys("results.json", "notes.txt", "figures/kept.svg");
        Report.clear(folder);
        assertThat(files(folder)).containsOnlyKeys("notes.txt", "figures/kept.svg");
    }

    @Test
    void aFailedWriteKeepsTheResultsAndLeavesNoPartialFile() throws IOException {
        Files.createDirectories(folder.resolve("junit.xml"));
        assertThatThrownBy(() -> Report.write(cleanWith(), folder)).isInstanceOf(IOException.class);
        assertThat(files(folder)).containsOnlyKeys("results.json");
    }

    @Test
    void aLinkInPlaceOfAFileIsReplacedAndNotWrittenThrough() throws IOException {
        Path elsewhere = Files.writeString(folder.resolve("elsewhere"), "mine");
        Files.createSymbolicLink(folder.resolve("results.json"), elsewhere);
        Report.write(cleanWith(), folder);
        assertThat(elsewhere).hasContent("mine");
    }
}
