package dev.reftorture.harness.witness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.harness.plan.UsageException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WitnessFileTest {
    private static final Witness WITNESS = new Witness(
            "family/name",
            "rc11",
            new Origin.BuiltIn("c", null),
            new Schedule("leak", List.of(new Schedule.Move(0, "read", 1, -1, false)), List.of()));

    private Path file;
    private String text;

    @BeforeEach
    void save(@TempDir Path folder) throws Exception {
        file = folder.resolve("a witness.json");
        WitnessFile.write(file, WITNESS);
        text = Files.readString(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void opensAsAnEditorMaySaveIt(String charset) throws Exception {
        Files.writeString(file, "\uFEFF\r\n" + text.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(WitnessFile.read(file)).isEqualTo(WITNESS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format\" : 1|\"format\" : 2|has format 2",
                "\"origin\"|\"cells\"|is not a witness",
                "\"scenario\"|\"other\"|it has no scenario",
                "built-in|java.lang.Runtime|is not a whole witness",
                "\"moves\" : [|\"moves\" : |at line"
            })
    void aBadFileIsRefusedWithItsNameAndTheCause(String from, String to, String cause) throws Exception {
        Files.writeString(file, text.replace(from, to));
        assertThatThrownBy(() -> WitnessFile.read(file))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("a witness.json", cause);
    }

    @Test
    void aMutatedFileOpensOrIsRefusedByName() throws Exception {
        Random random = new Random(1);
        List<String> pieces = List.of("", "null", "{", "]", "\"", "-", "1e999", "[null]", "\0");
        for (int round = 0; round < 500; round++) {
            int at = random.nextInt(text.length());
            Files.writeString(
                    file,
                    text.substring(0, at)
                            + pieces.get(random.nextInt(pieces.size()))
                            + text.substring(Math.min(text.length(), at + random.nextInt(8))));
            try {
                assertThat(WitnessFile.read(file).schedule().moves()).doesNotContainNull();
            } catch (UsageException refusal) {
                assertThat(refusal).hasMessageContaining("a witness.json");
            }
        }
    }
}
