package dev.reftorture.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.RunsLast;
import dev.reftorture.harness.cli.Launch.Ended;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs. Their controls fail in any interleaving, so no test here depends on a lucky collision. */
class RunCommandTest {
    private static final String ONE_CLAIM =
            "run --profile smoke --scenario is-unique/never-while-shared --engine jcstress --subject ";

    @TempDir
    Path folder;

    private Launch launch;

    @BeforeEach
    void needTwoCpus() {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "stress needs two CPUs");
        launch = new Launch(folder);
    }

    @Test
    void aSoundRuntimeWithItsControlCaughtGivesZeroAndAllFourFiles() throws Exception {
        Ended ended = launch.optimising().run(ONE_CLAIM + "java");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(ended.output()).contains("PASS: 2 of 2 planned cells");
        assertThat(launch.verdicts())
                .containsExactlyInAnyOrder("java unique-at-two jcstress fail", "java default jcstress pass");
        assertThat(launch.results().at("/cells/0/outcomes/0/count").asLong()).isPositive();
        assertThat(launch.results().at("/hosts/0/compilerFlags").toString()).contains("-Werror");
        for (String file : List.of("index.html", "summary.md", "junit.xml")) {
            assertThat(folder.resolve("reftorture-out").resolve(file)).isNotEmptyFile();
        }
    }

    @Test
    void aDefectInADefaultVariantGivesOne() throws Exception {
        Ended ended = launch.replacing("lib/libori-default.so", NativeFiles.read("lib/libori-unique-at-two.so"))
                .run(ONE_CLAIM + "c-jna");
        assertThat(ended.exitCode()).as(ended.output()).isOne();
        assertThat(ended.output()).contains("DEFECT", "A false positive");
    }

    @Test
    @RunsLast
    void lincheckFindsADefectTooAndItsTraceIsKept() throws Exception {
        Ended ended = launch.replacing("lib/libori-default.so", NativeFiles.read("lib/libori-unique-at-two.so"))
                .run("run --scenario is-unique --engine lincheck-stress --subject c-ffm");
        assertThat(ended.exitCode()).as(ended.output()).isOne();
        assertThat(launch.results().at("/cells/0/failure/trace").asText()).containsPattern("isUnique[AB]\\(\\): true");
    }

    @Test
    void lincheckModelCatchesEachOfItsControlsOnOneCpu() throws Exception {
        Ended ended = launch.onOneCpu().run("run --scenario write-once --engine lincheck-model");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(launch.results().at("/cells/1/failure/trace").asText()).contains("thread 1", "thread 2", "Replay: ");
    }

    @Test
    void aControlThatStressMissesGivesThreeAndVoidsThePass() throws Exception {
        Ended ended = launch.replacing("lib/libori-unique-at-two.so", NativeFiles.read("lib/libori-default.so"))
                .run(ONE_CLAIM + "c-ffm --cap 1s");
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(3);
        assertThat(launch.verdicts())
                .containsExactlyInAnyOrder(
                        "c-ffm unique-at-two jcstress inconclusive", "c-ffm default jcstress inconclusive");
    }

    @Test
    void aForkThatDiesIsNoPassAndTheOthersStillRun() throws Exception {
        Ended ended = launch.replacing("lib/libori-default.so", "not a library".getBytes(UTF_8))
                .run(ONE_CLAIM + "c-ffm,java");
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(3);
        assertThat(launch.verdicts()).contains("c-ffm default jcstress inconclusive", "java default jcstress pass");
        assertThat(launch.results().findValuesAsText("reason")).anyMatch(why -> why.startsWith("The fork ended early"));
        assertThat(ended.output()).doesNotContain("\tat ");
        assertThat(launch.run("doctor")).satisfies(doctor -> {
            assertThat(doctor.exitCode()).isEqualTo(3);
            assertThat(doctor.output()).containsPattern("c-ffm +BROKEN").containsPattern("java +loads");
        });
    }

    @Test
    void resumeRunsOnlyWhatHasNoAnswerYet() throws Exception {
        byte[] sound = NativeFiles.read("lib/libori-default.so");
        assertThat(launch.replacing("lib/libori-default.so", new byte[0])
                        .run(ONE_CLAIM + "c-ffm")
                        .exitCode())
                .isEqualTo(3);
        // Were the control run again, this would lose it.
        launch.replacing("lib/libori-default.so", sound).replacing("lib/libori-unique-at-two.so", new byte[0]);
        assertThat(launch.run(ONE_CLAIM + "java --resume").output()).contains("would be lost");
        Ended resumed = launch.run(ONE_CLAIM + "c-ffm --resume");
        assertThat(resumed.exitCode()).as(resumed.output()).isZero();
    }

    @Test
    void aReportSaysWhichArchitectureLeftNoResults() throws Exception {
        launch.run("run --engine sc --subject java --scenario inc-dec/two-increments");
        Ended report = launch.run("report reftorture-out --out merged --expect riscv64");
        assertThat(report.output()).contains("Every shard is missing on riscv64");
        assertThat(report.exitCode()).isEqualTo(3);
    }

    @Test
    void oneCpuGivesThreeWithStrictAndZeroWithout() throws Exception {
        String arguments = "run --profile smoke --scenario is-unique/linearizable --subject java";
        Ended strict = launch.onOneCpu().run(arguments + " --strict");
        assertThat(strict.exitCode()).as(strict.output()).isEqualTo(3);
        assertThat(strict.output()).contains("this host has 1");
        assertThat(launch.verdicts())
                .contains("java default lincheck-stress not-run", "java default lincheck-model pass");
        assertThat(launch.run(arguments).exitCode()).isZero();
    }

    @Test
    void aRunInWhichNothingCouldRunGivesThree() throws Exception {
        assertThat(launch.onOneCpu().run(ONE_CLAIM + "java").exitCode()).isEqualTo(3);
    }

    @Test
    void aBudgetThatRunsOutGivesThree() throws Exception {
        Ended ended = launch.run("run --budget 1s");
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(3);
        assertThat(ended.output()).contains("The budget ran out");
    }

    @Test
    void sigtermSavesAnIncompleteRunAndLeavesNoFork() throws Exception {
        Process process = launch.start("run --profile nightly --engine jcstress");
        BufferedReader output = process.inputReader(UTF_8);
        assertThat(output.readLine()).contains("] 0/");
        List<ProcessHandle> forks = List.of();
        while (forks.isEmpty() && !process.waitFor(10, TimeUnit.MILLISECONDS)) {
            forks = process.descendants().toList();
        }
        process.toHandle().destroy();
        assertThat(output.lines()).anyMatch(line -> line.startsWith("INCOMPLETE"));
        assertThat(process.waitFor()).isEqualTo(3);
        assertThat(launch.results().at("/runs/0/complete").asBoolean(true)).isFalse();
        assertThat(forks).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run --scenario no-such/*|No scenario matches",
                "run --engine jcstres|Did you mean jcstress?",
                "run --engine lincheck-model --subject c-jna|No cell matches",
                "run --profile quik|Did you mean quick?",
                "run --budget 5|90s, 5m or 1h30m",
                "run --shard 3/2|I from 1 to N",
                "run --out a-file|Cannot write the results to a-file"
            })
    void badUsageGivesTwoAndNamesTheCause(String arguments, String cause) throws Exception {
        Files.writeString(folder.resolve("a-file"), "");
        Ended ended = launch.run(arguments);
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(2);
        assertThat(ended.output()).contains(cause).doesNotContain("\tat ");
        assertThat(folder.resolve("reftorture-out")).doesNotExist();
    }
}
