package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The armv8 engine, from the command line. */
class ArmTest {
    private static final Path FIELD_BUGS = Path.of("src/test/resources/dev/reftorture/harness/check/field-bugs");
    private static final Path RUNNERS = Path.of("src/test/resources/dev/reftorture/harness/runners");
    private static final String INSTALL = "sudo apt-get install gcc-aarch64-linux-gnu";
    private static final String RELEASE = "void torture_release(void *ref) {";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"relaxed-decrement.c, ldadd", "relaxed-unique.c, ldr"})
    void anOrderingBugPassesTsoAndFailsArmv8UntilItIsFixed(String file, String instruction) throws Exception {
        Files.copy(FIELD_BUGS.resolve(file), folder.resolve(file));
        Launch launch = new Launch(folder);
        assertThat(launch.run("check " + file + " --engine tso").exitCode()).isZero();

        Ended failed = launch.run("check " + file + " --engine armv8");
        assertThat(failed.exitCode()).as(failed.output()).isOne();
        assertThat(failed.output())
                .containsPattern(file + ":\\d+\\s+" + instruction + "\\s")
                .contains("On ARM it can show", "Fix:");

        Ended fixed = launch.run("check " + file + " --engine armv8 -- -DFIXED");
        assertThat(fixed.exitCode()).as(fixed.output()).isZero();
    }

    @Test
    void aBugInTheExclusivePairBuildAloneFailsADefaultCheckAndReplays() throws Exception {
        // An AArch64 host's own build has no LSE either. Only the builds for armv8 come without the probe's prelude.
        writeFixedAdapter(RELEASE, """
                #if defined __aarch64__ && !defined __ARM_FEATURE_ATOMICS && !defined PROBE_PRELUDE_H
                #define memory_order_acq_rel memory_order_acquire
                #endif
                """ + RELEASE);
        Launch launch = new Launch(folder);
        Ended failed = launch.run("check ref.c");
        assertThat(failed.exitCode()).as(failed.output()).isOne();
        assertThat(failed.output()).contains("stxr").containsPattern("exclusive\\spairs");

        String replay = failed.output().replaceFirst("(?s).*?Replay: reftorture (.*?)\\n.*", "$1");
        Ended replayed = launch.run(replay);
        assertThat(replayed.exitCode()).isOne();
        assertThat(failed.output()).contains(replayed.output().split("\n\n", -1)[1]);
    }

    @ParameterizedTest
    @CsvSource({"correct-fortified-copy.c, -D_FORTIFY_SOURCE=3", "correct-thread-local.c, -mtls-dialect=DESCRIPTORS"})
    void whatARunnersCompilerDoesByDefaultLeavesCorrectCodeAPass(String file, String flag) throws Exception {
        Files.copy(RUNNERS.resolve(file), folder.resolve(file));
        String descriptors = System.getProperty("os.arch").equals("aarch64") ? "desc" : "gnu2";
        Launch launch = new Launch(folder);
        Ended ended =
                launch.run("check " + file + " --out reftorture-out -- " + flag.replace("DESCRIPTORS", descriptors));
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(launch.verdicts()).contains(file + " default rc11 pass", file + " default armv8 pass");
    }

    @Test
    void anInstructionThatIsNotUnderstoodIsNamedAndNoPass() throws Exception {
        writeFixedAdapter(RELEASE, RELEASE + """

                #if defined __aarch64__ && !defined PROBE_PRELUDE_H
                __asm__ volatile("mrs x9, midr_el1" ::: "x9");
                #endif
                """);
        Ended ended = new Launch(folder).run("check ref.c --engine armv8");
        assertThat(ended.exitCode()).as(ended.output()).isEqualTo(3);
        assertThat(ended.output()).contains("mrs x9, midr_el1");
    }

    @Test
    @EnabledOnOs(architectures = "amd64", disabledReason = "The host's own build would fail too.")
    void codeThatDoesNotBuildForArmSaysSoAndKeepsItsOtherVerdict() throws Exception {
        writeFixedAdapter(RELEASE, "#if defined __aarch64__\n#error not ported\n#endif\n" + RELEASE);
        Ended ended = new Launch(folder).run("check ref.c");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(ended.output()).contains("not run", "does not build for AArch64", "not ported");
    }

    @Test
    void withoutTheCrossCompilerItsCellsAreNotRunAndSayWhatToInstall() throws Exception {
        writeFixedAdapter(RELEASE, RELEASE);
        Launch launch = new Launch(folder).without("aarch64-linux-gnu-gcc");
        Ended byDefault = launch.run("check ref.c");
        assertThat(byDefault.exitCode()).as(byDefault.output()).isZero();
        assertThat(byDefault.output().replaceAll("\\s+", " ")).contains("not run", INSTALL);
        assertThat(launch.run("check ref.c --engine armv8").exitCode()).isEqualTo(3);

        Ended run = launch.run("run --engine armv8 --scenario calibration/load-buffering");
        assertThat(run.exitCode()).as(run.output()).isZero();
        assertThat(launch.verdicts()).containsExactlyInAnyOrder("c default armv8 not-run", "java default armv8 pass");
        assertThat(launch.results().toString()).contains(INSTALL);
    }

    @Test
    void aRunRecordsOrderingsAndAWitnessThatReplaysWordForWord() throws Exception {
        Launch launch = new Launch(folder);
        Ended run = launch.run("run --engine armv8 --subject c --scenario is-unique/read-after-unique --strict");
        assertThat(run.exitCode()).as(run.output()).isZero();
        assertThat(launch.results().get("orderings").toString()).contains("ldaddl");

        var failure = launch.results().findValues("failure").getLast();
        assertThat(launch.run(failure.get("replay").asText().replaceFirst("^reftorture ", "")))
                .isEqualTo(new Ended(1, failure.get("trace").asText()));
    }

    private void writeFixedAdapter(String text, String replacement) throws IOException {
        String source = Files.readString(FIELD_BUGS.resolve("relaxed-unique.c"));
        assertThat(source).contains(text);
        Files.writeString(folder.resolve("ref.c"), "#define FIXED\n" + source.replace(text, replacement));
    }
}
