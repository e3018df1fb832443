package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.harness.cli.Launch.Ended;
import dev.reftorture.harness.witness.WitnessFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These files were written by a released build. They must open for ever, so never write them anew. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/b01fccd");

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"run, 0", "check, 1", "soak, 0"})
    void resultsOpenWholeAndSoDoesEachWitnessThatTheyName(String name, int exitCode) throws IOException {
        assertThat(Launch.inProcess("report", RELEASED.resolve(name), "--out", out)
                        .exitCode())
                .isEqualTo(exitCode);
        JsonNode released = new ObjectMapper()
                .readTree(RELEASED.resolve(name + "/results.json").toFile());
        assertThat(new ObjectMapper().readTree(out.resolve("results.json").toFile()))
                .isEqualTo(released);
        assertThat(released.findValuesAsText("witness"))
                .isNotEmpty()
                .allSatisfy(witness -> assertThat(
                                WitnessFile.read(RELEASED.resolve(name).resolve(witness))
                                        .schedule()
                                        .cause())
                        .isNotEmpty());
    }

    @Test
    void shardsAddUpOnlyIfTheyAreOfOnePlan() {
        assertThat(Launch.inProcess("report", RELEASED.resolve("shard-1"), RELEASED.resolve("shard-2"), "--out", out)
                        .exitCode())
                .isZero();
        Ended mixed = Launch.inProcess(
                "report", RELEASED.resolve("shard-1"), RELEASED.resolve("other-shard-2"), "--out", out);
        assertThat(mixed.output()).contains("Shard 2 of 2 is missing", "another plan");
        assertThat(mixed.exitCode()).isEqualTo(3);
    }
}
