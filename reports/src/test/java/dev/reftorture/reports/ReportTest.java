package dev.reftorture.reports;

import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.io.ReportFile;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
                .containsKeys(
                        "tables/hosts.tex",
                        "tables/scenario.is-unique-read-after-unique.md",
                        "results.json",
                        "digest.json",
                        "index.html",
                        "summary.md",
                        "junit.xml",
                        "outcomes.csv");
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
        try (Report report = new Report(folder)) {
            report.checkpoint(only());
        }
        assertThat(files(folder)).containsOnlyKeys("results.json", "notes.txt", "figures/kept.svg");
        try (Report report = new Report(folder)) {
            report.clear();
        }
        assertThat(files(folder)).containsOnlyKeys("notes.txt", "figures/kept.svg");
    }

    @ParameterizedTest
    @EnumSource
    void someoneElsesFileWithOneOfOurNamesIsNotReplaced(ReportFile file) throws IOException {
        Files.writeString(folder.resolve(file.fileName()), "Notes on reftorture");
        assertThatThrownBy(() -> Report.write(cleanWith(), folder))
                .hasMessageContaining(file.fileName() + " there is not reftorture's");
        assertThat(files(folder)).isEqualTo(Map.of(file.fileName(), "Notes on reftorture"));
    }

    @Test
    void aFolderThatIsInUseIsRefusedUntilItIsFree() throws IOException {
        try (Report _ = new Report(folder)) {
            assertThatThrownBy(() -> Report.write(cleanWith(), folder)).hasMessageContaining("another reftorture");
        }
        Report.write(cleanWith(), folder);
        assertThat(folder.resolve("index.html")).isNotEmptyFile();
    }

    @Test
    void aFailedRenderingKeepsTheResults() throws IOException {
        Files.writeString(folder.resolve("figures"), "mine");
        assertThatThrownBy(() -> Report.write(cleanWith(), folder)).isInstanceOf(IOException.class);
        assertThat(files(folder)).containsKey("results.json").containsEntry("figures", "mine");
    }

    @Test
    void aFileHasItsOldTextUntilAllOfTheNewIsWritten() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, text -> {
                    text.append("half of the new").flush();
                    assertThat(file).hasContent("old");
                    throw new IOException("No space left on device");
                }))
                .hasMessage("No space left on device");
        assertThat(files(folder)).isEqualTo(Map.of("file", "old"));
    }

    @Test
    void aLinkInPlaceOfAFileIsReplacedAndNotWrittenThrough() throws IOException {
        Path elsewhere = Files.writeString(folder.resolve("elsewhere"), "mine");
        Files.createSymbolicLink(folder.resolve("results.json"), elsewhere);
        Report.write(cleanWith(), folder);
        assertThat(elsewhere).hasContent("mine");
    }

    @Test
    void someoneElsesTableIsNotReplaced() throws IOException {
        Path mine = Files.writeString(
                Files.createDirectory(folder.resolve("tables")).resolve("hosts.tex"), "mine");
        assertThatThrownBy(() -> Report.write(cleanWith(), folder))
                .hasMessageContaining("tables/hosts.tex there is not reftorture's");
        assertThat(mine).hasContent("mine");
    }
}
