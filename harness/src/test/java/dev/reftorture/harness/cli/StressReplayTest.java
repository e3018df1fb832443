package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Failures on real threads and under Lincheck. The control here fails in any interleaving. */
class StressReplayTest {
    @TempDir
    Path out;

    @Test
    void aFailureUnderJcstressComesBackWithTheExplorersTraceOfTheSameOutcome() throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "Stress needs two CPUs.");
        JsonNode failure = failureOf("jcstress", "is-unique/never-while-shared");
        Ended again =
                Launch.inProcess("replay", out.resolve(failure.get("witness").asText()));
        assertThat(again.output())
                .contains("java unique-at-two  jcstress", "java unique-at-two  sc", "has the outcome that stress saw");
        assertThat(again.exitCode()).isOne();

        Ended alone = new Launch(out)
                .onOneCpu()
                .run("replay " + failure.get("witness").asText());
        assertThat(alone.output()).contains("Stress needs 2 CPUs");
        assertThat(alone.exitCode()).isEqualTo(3);
    }

    @Test
    void lincheckIsCutToTheUsualFormWithItsWholeReportInAFileAndReplays() throws IOException {
        JsonNode failure = failureOf("lincheck-model", "inc-dec/linearizable");
        List<String> lines = failure.get("trace").asText().lines().toList();
        assertThat(lines)
                .hasSizeLessThan(50)
                .filteredOn(line -> !line.contains(out.toString()))
                .allMatch(line -> line.length() <= 100);
        assertThat(failure.get("trace").asText())
                .contains("thread 1", "thread 2")
                .containsPattern("Steps.java:\\d+");
        Path whole = Path.of(lines.get(lines.size() - 2).replace("Lincheck's whole report: ", ""));
        assertThat(whole).content().contains("Detailed trace:");
        assertThat(Launch.inProcess("replay", out.resolve(failure.get("witness").asText()))
                        .exitCode())
                .isOne();

        Launch.inProcess(
                "run", "--engine", "sc", "--subject", "java", "--scenario", "calibration/load-buffering", "--out", out);
        assertThat(whole).doesNotExist();
    }

    private JsonNode failureOf(String engine, String scenario) throws IOException {
        Launch.inProcess(
                "run",
                "--profile",
                "smoke",
                "--engine",
                engine,
                "--subject",
                "java",
                "--scenario",
                scenario,
                "--out",
                out);
        return new ObjectMapper().readTree(out.resolve("results.json").toFile()).findValue("failure");
    }
}
