package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reftorture.harness.cli.Launch.Ended;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's jcstress classes get the verdicts that jcstress's own launcher gives them, and each failure comes back. */
class UsersClassesTest {
    private static final Path RESOURCES = Path.of("src/test/resources");

    @TempDir
    static Path classes;

    @TempDir
    Path out;

    @BeforeAll
    static void compile() {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:full",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                classes + "",
                                RESOURCES.resolve("cases/Graded.java") + "",
                                RESOURCES.resolve("dev/reftorture/harness/cli/Awkward.java") + ""))
                .isZero();
    }

    @Test
    void sharedInheritedAndUnknownOutcomesLargeStatesAndSlowActorsAreGradedAsJcstressDoes() throws IOException {
        Ended ended = run("--engine", "jcstress", "--exclude", "*Pair,*C2,*Exits", "--jvm", "tiered", "--time", "50ms");
        assertThat(verdicts())
                .as(ended.output())
                .isEqualTo(Map.of(
                        "graded/Graded.StricterThanShared",
                        "fail",
                        "graded/Graded.AddsToInherited",
                        "pass",
                        "graded/Graded.LargeState",
                        "pass",
                        "awkward/Awkward.SlowAlone",
                        "pass",
                        "awkward/Awkward.Ungraded",
                        "fail",
                        "awkward/Awkward.DiesOfAnError",
                        "fail",
                        "awkward/Awkward.ThrowsOnSignal",
                        "fail"));
        assertThat(ended.output()).containsPattern("PASSED  graded/Graded.LargeState  own  jcstress  [\\d,]+ samples");
    }

    @Test
    void aForbiddenOutcomeStandsWhenItsJvmIsLostAfterwards() {
        Ended ended = run("--scenario", "*Exits", "--jvm", "tiered", "--time", "10m");
        assertThat(ended.output()).contains("Forbidden outcome 0.", "Replay: ");
        assertThat(ended.exitCode()).isOne();
    }

    @Test
    void aPassIsNotResumedUnderOtherFlagsOrAnotherClassPath(@TempDir Path library) {
        assertThat(run("--scenario", "*C2", "--jvm", "c2", "--time", "1ms").exitCode())
                .isZero();
        assertThat(run("--scenario", "*C2", "--jvm", "c2", "--resume").exitCode())
                .isZero();
        assertThat(List.of(
                        run("--scenario", "*C2", "--jvm", "c2", "--resume", "--jvm-args=-Dbroken=true"),
                        Launch.inProcess("run", "--class-path", classes + ":" + library, "--out", out, "--resume")))
                .allMatch(ended ->
                        ended.exitCode() == 2 && ended.output().contains("another class path or other JVM flags"));
    }

    @Test
    void aRaceWithNoControlAndTooFewSamplesIsNoPass() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "Stress needs two CPUs.");
        Ended ended = run("--scenario", "*Pair", "--jvm", "tiered");
        assertThat(ended.output()).contains("but a pass needs 1000000");
        assertThat(ended.exitCode()).isEqualTo(3);
    }

    @Test
    void aFailureNamesItsJvmAndReplaysThereUntilItIsGone() throws IOException {
        Ended ended = run(
                "--scenario",
                "*C2",
                "--jvm",
                "tiered,c2-stress",
                "--time",
                "20ms",
                "--jvm-args",
                "-Dbroken=true -Dother");
        assertThat(ended.exitCode()).as(ended.output()).isOne();
        JsonNode cell = results().at("/cells/0");
        assertThat(cell.at("/jvms/0/outcomes").findValuesAsText("id")).containsExactly("0");
        assertThat(cell.at("/jvms/1/outcomes").findValuesAsText("id")).containsExactly("1");
        String seed = "-XX:StressSeed=" + cell.at("/jvms/1/seed").asLong();
        assertThat(cell.at("/jvms/1/flags").toString()).contains(seed, "-Dbroken=true");
        assertThat(out.resolve("index.html")).content().contains(", only in c2-stress");

        Path witness = out.resolve(cell.at("/failure/witness").asText());
        assertThat(ended.output())
                .contains("Replay: reftorture replay " + witness + " --class-path " + classes
                        + " '--jvm-args=-Dbroken=true -Dother'");
        Ended again = Launch.inProcess("replay", witness, "--class-path", classes, "--jvm-args=-Dbroken=true -Dother");
        assertThat(again.output()).contains("Forbidden outcome 1.", seed);
        assertThat(again.exitCode()).isOne();

        Ended gone = Launch.inProcess("replay", witness, "--class-path", classes, "--budget", "1s");
        assertThat(gone.output()).contains("did not show again");
        assertThat(gone.exitCode()).isEqualTo(3);
    }

    @Test
    void aDebuggerCanAttachToTheChildOfAReplay() throws Exception {
        run("--scenario", "*Stricter*", "--jvm", "tiered", "--time", "1ms");
        Process replay = new Launch(out)
                .start("replay " + results().at("/cells/0/failure/witness").asText() + " --class-path " + classes
                        + " --debug 0");
        try {
            BufferedReader output = replay.inputReader();
            String port = output.readLine().replaceFirst("Listening for transport dt_socket at address: ", "");
            var connector = com.sun.jdi.Bootstrap.virtualMachineManager().attachingConnectors().stream()
                    .filter(known -> known.name().endsWith("SocketAttach"))
                    .findFirst()
                    .orElseThrow();
            var arguments = connector.defaultArguments();
            arguments.get("hostname").setValue("localhost");
            arguments.get("port").setValue(port);
            connector.attach(arguments).dispose();
            assertThat(output.lines()).anyMatch(line -> line.startsWith("FAIL  graded/Graded.StricterThanShared"));
            assertThat(replay.waitFor()).isOne();
        } finally {
            replay.destroyForcibly();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--jvm, c3, No JVM configuration matches",
        "--exclude, nowhere, No scenario matches",
        "--exclude, *, No cell matches",
        "--time, 0ms, not a length of time"
    })
    void aBadOptionIsRefusedByName(String option, String value, String cause) {
        Ended ended = run(option, value);
        assertThat(ended.output()).contains(cause);
        assertThat(ended.exitCode()).isEqualTo(2);
    }

    private Ended run(String... options) {
        return Launch.inProcess(
                Stream.concat(Stream.of("run", "--class-path", classes, "--out", out), Stream.of(options))
                        .toArray());
    }

    private JsonNode results() throws IOException {
        return new ObjectMapper().readTree(out.resolve("results.json").toFile());
    }

    private Map<String, String> verdicts() throws IOException {
        return results()
                .get("cells")
                .valueStream()
                .collect(Collectors.toMap(
                        cell -> cell.get("scenario").asText(),
                        cell -> cell.get("verdict").asText()));
    }
}
