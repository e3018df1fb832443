package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reftorture.harness.cli.Launch.Ended;
import dev.reftorture.harness.designs.Design;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignsRunTest {
    private static Launch all;
    private static Ended ended;
    private static List<JsonNode> cells;

    @BeforeAll
    static void runEveryDesign(@TempDir Path folder) throws IOException, InterruptedException {
        all = new Launch(folder).optimising();
        ended = all.run("run --profile quick --engine rc11 --scenario design --strict");
        cells = all.results().get("cells").valueStream().toList();
    }

    @Test
    void everyDesignPassesExhaustivelyAndEachPassIsBacked() {
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(cells.stream().filter(cell -> cell.get("variant").isNull()))
                .allMatch(cell -> cell.get("verdict").asText().equals("pass")
                        && cell.get("exhaustive").asBoolean()
                        && !cell.get("backedBy").isEmpty())
                .extracting(cell -> Design.withId(cell.get("subject").asText()).orElseThrow())
                .containsOnly(Design.values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        intrusive-sync  | plain-int             | Data race
        intrusive-sync  | pop-without-retain    | linked/pop
        intrusive-c11   | plain-int             | Data race
        intrusive-c11   | pop-without-retain    | linked/pop
        weak            | upgrade-from-zero     | release+upgrade
        weak            | unique-by-two-loads   | is-unique+
        biased          | free-before-merge     | .self-served
        deferred        | reconcile-past-local  | sole/local-then-collect
        one-bit         | racing-spill          | held/
        cycle-collector | collect-during-change | cycle/walk+collect
        finalizer       | free-resurrected      | armed/release
        """)
    void aClassicMistakeFailsWhereItsMechanismIsAtWork(String design, String control, String reason) {
        assertThat(cell(design, control).get("reason").asText()).contains(reason);
    }

    @Test
    void aWitnessOfADesignReplaysAsTheSameFailure() throws IOException, InterruptedException {
        JsonNode failure = cell("weak", "upgrade-from-zero").get("failure");
        Ended replay = all.run("replay reftorture-out/" + failure.get("witness").asText());
        assertThat(replay.exitCode()).isOne();
        assertThat(replay.output()).contains(failure.get("trace").asText().replaceFirst("(?s)Replay: .*", ""));
    }

    @Test
    void aCopyWithAMistakeFailsCheckAsAUsersOwnCode(@TempDir Path folder) throws IOException, InterruptedException {
        Launch launch = new Launch(folder);
        launch.run("init --design finalizer --control free-resurrected");
        Ended checked = launch.run("check ref.c --engine rc11");
        assertThat(checked.exitCode()).isOne();
        assertThat(checked.output()).contains("FAIL  armed/release  ref.c");
    }

    private static JsonNode cell(String design, String control) {
        return cells.stream()
                .filter(cell -> cell.get("subject").asText().equals(design)
                        && cell.get("variant").asText().equals(control))
                .findFirst()
                .orElseThrow();
    }
}
