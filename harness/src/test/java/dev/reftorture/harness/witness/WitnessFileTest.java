package dev.reftorture.harness.witness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.input.BadInputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WitnessFileTest {
    private static final Witness WITNESS = new Witness(
            "family/name",
            "rc11",
            new Origin.Checked("/café", List.of("ref.c"), List.of("-O2")),
            new Schedule(
                    "leak", List.of(new Schedule.Move(0, "read", 7, -1, false)), List.of(new Schedule.Cell(16, 8))),
            new Witness.Jvm("c2-stress", 5));

    private Path file;
    private String text;

    @BeforeEach
    void save(@TempDir Path folder) throws IOException {
        file = folder.resolve("a witness.json");
        WitnessFile.write(file, WITNESS);
        text = Files.readString(file);
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> WitnessFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void opensAsAnEditorMaySaveItAndOnlyACodePageIsDoubted(String charset, boolean marked) throws IOException {
        Files.writeString(
                file, (marked ? "\uFEFF" : "") + "\r\n" + text.replace("\n", "\r\n"), Charset.forName(charset));
        List<String> doubts = new ArrayList<>();
        assertThat(WitnessFile.read(file, doubts::add)).isEqualTo(WITNESS);
        assertThat(doubts).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "format" : 1 | "format" : 2      | format 2 is newer than this reftorture
            "origin"     | "hosts"           | not a witness: it has no "origin"
            "scenario"   | "other"           | scenario is missing
            checked      | java.lang.Runtime | origin has the unknown kind 'java.lang.Runtime'
            "moves" : [  | "moves" :         | not valid JSON at line
            "value" : 7  | "value" : 7.5     | schedule.moves[0].value must be a whole number
            "read"       | null              | schedule.moves[0].kind is missing
            "size" : 8   | "size" : 9        | schedule.cells[0] must lie within one 8-byte word
            "ref.c"      | ``                | origin: files is empty
            -O2          | \\u0000           | origin: a path or a flag has a character that none can have
            """)
    void aBadFileIsRefusedWithThePlaceAndTheCause(String from, String to, String cause) throws IOException {
        Files.writeString(file, text.replace(from, to));
        assertRefused(cause);
    }

    @Test
    void aFilePastALimitIsRefusedWithThatLimit() throws IOException {
        Files.writeString(file, text.replace("\"-O2\"", "\"\",".repeat(200_000) + "\"\""));
        assertRefused("flags is longer than the limit of 200000");
        Files.writeString(file, text.replace("\"-O2\"", "[".repeat(100)));
        assertRefused("nesting depth (101) exceeds the maximum allowed (100");
        try (RandomAccessFile huge = new RandomAccessFile(file.toFile(), "rw")) {
            huge.setLength((16 << 20) + 1);
        }
        assertRefused("larger than the limit of 16 MiB");
    }
}
