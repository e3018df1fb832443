package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.runtime.Control;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoakCommandTest {
    @TempDir
    private Path folder;

    @Test
    void aCaughtControlIsShrunkAndItsWitnessFailsUntilTheRuntimeIsSound() throws Exception {
        Launch launch = new Launch(folder);
        Launch.Ended soak = launch.run("soak --seed 1 --subject C-FFM --variant unique-at-two");
        assertThat(soak.exitCode()).as(soak.output()).isZero();
        assertThat(soak.output()).contains("fn main()", "of seed 1.");
        assertThat(launch.verdicts()).containsExactly("c-ffm unique-at-two soak fail");

        String replay = "replay reftorture-out/witnesses/soak.programs.c-ffm.unique-at-two.soak.json";
        Launch.Ended again = launch.run(replay);
        assertThat(again.exitCode()).isEqualTo(1);
        assertThat(soak.output()).contains(again.output());

        launch.replacing("lib/libori-unique-at-two.so", Files.readAllBytes(RuntimeBuilds.forTests(null)));
        assertThat(launch.run(replay).exitCode()).isZero();
    }

    @Test
    void aWitnessFromTheExplorerReplaysWordForWord() throws Exception {
        Launch launch = new Launch(folder);
        Launch.Ended soak = launch.run("soak --seed 1 --subject java --variant pass-no-dead-parameter");
        Launch.Ended again =
                launch.run("replay reftorture-out/witnesses/soak.small-programs.java.pass-no-dead-parameter.rc11.json");
        assertThat(again.exitCode()).as(again.output()).isEqualTo(1);
        assertThat(soak.output()).contains(again.output());
    }

    @Test
    void aDefectInTheRuntimeGivesExitOneOnOneCpuToo() throws Exception {
        Launch launch = new Launch(folder)
                .replacing("lib/libori-default.so", Files.readAllBytes(RuntimeBuilds.forTests(Control.UNIQUE_AT_TWO)));
        Launch.Ended soak = launch.onOneCpu().run("soak --seed 1 --subject c-ffm --budget 10m");
        assertThat(soak.exitCode()).as(soak.output()).isEqualTo(1);
        assertThat(launch.verdicts()).contains("c-ffm default soak fail", "c-ffm non-atomic-increment soak not-run");
    }

    @Test
    void aForkThatDiesCostsItsCellAndTheOthersStillRun() throws Exception {
        Launch launch = new Launch(folder).replacing("lib/libori-unique-at-two.so", new byte[0]);
        Launch.Ended soak = launch.run("soak --seed 1 --subject c-ffm --variant unique-at-two,pass-no-dead-parameter");
        assertThat(soak.exitCode()).as(soak.output()).isEqualTo(3);
        assertThat(soak.output()).contains("The fork ended early").doesNotContain("\tat ");
        assertThat(launch.verdicts())
                .containsExactlyInAnyOrder(
                        "c-ffm unique-at-two soak inconclusive", "c-ffm pass-no-dead-parameter soak fail");
    }

    @Test
    void aProgramOfOnesOwnRunsAndABadOneIsNamedWithItsLine() throws Exception {
        Launch launch = new Launch(folder);
        Files.writeString(folder.resolve("good.ir"), "fn main() {\nentry:\n  a = text 1\n  return\n}\n");
        assertThat(launch.run("soak --subject c-jna --program good.ir").exitCode())
                .isZero();
        Files.writeString(folder.resolve("bad.ir"), "fn main() {\nentry:\n  return a\n}\n");
        assertThat(launch.run("soak --program bad.ir"))
                .isEqualTo(new Launch.Ended(2, "reftorture: bad.ir:3: a is not defined on every path to here.\n"));
    }
}
