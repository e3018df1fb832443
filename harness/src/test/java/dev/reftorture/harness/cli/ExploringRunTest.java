package dev.reftorture.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.cli.Launch.Ended;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs under the explorer, and replays of what they find. */
class ExploringRunTest {
    private static final String ONE_CLAIM = "run --engine rc11 --subject c --scenario is-unique/read-after-unique";

    @TempDir
    Path folder;

    @Test
    void rc11PassesEveryDefaultVariantAndCatchesEveryControl() throws Exception {
        Launch launch = new Launch(folder).optimising();
        Ended ended = launch.run("run --engine rc11 --subject c,java --strict");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(launch.results()
                        .get("audit")
                        .valueStream()
                        .filter(row -> !row.get("order").asText().startsWith("relaxed")))
                .hasSize(3)
                .allMatch(row -> row.get("order").equals(row.get("weakest")) && row.has("failure"));
        assertThat(launch.verdicts()).contains("c relaxed-decrement rc11 fail", "java no-acquire-fence rc11 fail");
        assertThat(launch.results()
                        .get("cells")
                        .valueStream()
                        .filter(cell -> cell.get("variant").isNull()))
                .allSatisfy(cell -> {
                    assertThat(cell.get("samples").asLong()).isPositive();
                    assertThat(cell.get("exhaustive").asBoolean()).isTrue();
                });
    }

    @Test
    void aDefectReplaysWordForWordUntilItIsFixed() throws Exception {
        byte[] sound = NativeFiles.read("c/ori/orders.h");
        String weakened = new String(sound, UTF_8)
                .replace("ORDER_IS_UNIQUE memory_order_acquire", "ORDER_IS_UNIQUE memory_order_relaxed");
        Launch launch = new Launch(folder).replacing("c/ori/orders.h", weakened.getBytes(UTF_8));
        Ended run = launch.run(ONE_CLAIM);
        assertThat(run.exitCode()).as(run.output()).isOne();
        String trace = launch.results().at("/cells/0/failure/trace").asText();
        assertThat(run.output()).contains(trace, "Data race on payload[0]");

        String replay = launch.results().at("/cells/0/failure/replay").asText().replaceFirst("^reftorture ", "");
        assertThat(launch.run(replay)).isEqualTo(new Ended(1, trace));

        Ended fixed = launch.replacing("c/ori/orders.h", sound).run(replay);
        assertThat(fixed.output()).contains("no longer follows", "PASS");
        assertThat(fixed.exitCode()).isZero();
    }

    @Test
    void aControlThatGetsPastTheExplorerGivesOne() throws Exception {
        Launch launch = new Launch(folder).replacing("c/controls/relaxed-unique.h", new byte[0]);
        Ended ended = launch.run(ONE_CLAIM);
        assertThat(ended.exitCode()).as(ended.output()).isOne();
        assertThat(ended.output()).contains("ESCAPED");
        assertThat(launch.verdicts()).contains("c default rc11 inconclusive");
    }
}
