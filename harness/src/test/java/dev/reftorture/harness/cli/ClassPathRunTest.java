package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Objects;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassPathRunTest {
    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compileAUsersTests(@TempDir Path sources) throws IOException {
        Path source = sources.resolve("Mine.java");
        try (var text = Objects.requireNonNull(ClassPathRunTest.class.getResourceAsStream("Mine.java"))) {
            Files.copy(text, source);
        }
        Path throwing = Files.copy(Path.of("src/test/resources/cases/Throwing.java"), sources.resolve("Throwing.java"));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:full",
                                "-cp",
                                classPath,
                                "-d",
                                classes + "",
                                source + "",
                                throwing + ""))
                .isZero();
    }

    @Test
    void plainClassesRunUnderStressAndAPassSaysThatNoControlBacksIt() throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        Launch.Ended ended =
                run("--engine jcstress --profile smoke --jvm tiered --scenario *.SeparateState,*.AlwaysWrong");
        assertThat(new Launch(folder).verdicts())
                .containsExactly("own default jcstress fail", "own default jcstress pass");
        assertThat(ended.output()).contains("FAIL  acme/Mine.AlwaysWrong", "Passed with no control (1)");
        assertThat(ended.exitCode()).isEqualTo(1);
    }

    @Test
    void aPassWithNoControlSaysSoInEachFileAndGivesThreeIfStrict() throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        Launch.Ended ended = run("--engine jcstress --profile smoke --jvm tiered --scenario *.SeparateState --strict");
        assertThat(ended.output()).contains("--strict needs a control behind each pass");
        assertThat(ended.exitCode()).isEqualTo(3);
        assertThat(folder.resolve("reftorture-out/junit.xml")).content().contains("No control backs this pass");
        assertThat(folder.resolve("reftorture-out/index.html"))
                .content()
                .contains("No control backs this pass", "No control ran");
        assertThat(Launch.inProcess("report", folder.resolve("reftorture-out"), "--out", folder.resolve("again"))
                        .exitCode())
                .isZero();
    }

    @Test
    void anExceptionIsADefectWithItsStackAndTheOtherTestsStillRun() throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        Launch.Ended ended =
                run("--engine jcstress --profile smoke --jvm tiered --scenario */Throwing,*.SeparateState");
        assertThat(ended.output())
                .contains("The code threw java.lang.IllegalStateException: count is 0", ".Throwing.use(Throwing.java:");
        assertThat(new Launch(folder).verdicts())
                .containsExactlyInAnyOrder("own default jcstress fail", "own default jcstress pass");
        assertThat(ended.exitCode()).isOne();
    }

    @Test
    void jmmRunsBesideStressByDefaultAndThePageMarksWhatWasNeverSeen(@TempDir Path built) throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        String source = "src/test/resources/dev/reftorture/harness/jmm/";
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                OutputStream.nullOutputStream(),
                                "-proc:full",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                built + "",
                                source + "Allowed.java",
                                source + "Unseen.java"))
                .isZero();
        Launch launch = new Launch(folder).optimising();
        Launch.Ended ended = launch.run("run --jvm c2 --scenario *.HalfOfALong,*.ReadsTheClock --class-path " + built);
        assertThat(launch.verdicts())
                .containsExactlyInAnyOrder(
                        "own default jcstress pass",
                        "own default jcstress pass",
                        "own default jmm pass",
                        "own default jmm not-run");
        assertThat(ended.output()).contains("cannot see the clock, at Unseen.java:");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
        assertThat(folder.resolve("reftorture-out/index.html")).content().contains("yes<small>never seen</small>");

        // An outcome that this host shows and jmm forbids would make its cell inconclusive.
        Launch.Ended racy = launch.run(
                "run --engine jcstress,jmm --jvm c2 --class-path " + built
                        + " --scenario *.PlainMessage,*.PlainReadGoesBack,*.UnsafePublication,*.TwoMonitors,*.FencedPlainDekker");
        assertThat(launch.verdicts()).filteredOn("own default jmm pass"::equals).hasSize(5);
        assertThat(racy.exitCode()).as(racy.output()).isZero();
    }

    @Test
    void theExplorerRunsOnlyWhatSharesNothingButTheSubjectAndItsWitnessReplays() throws Exception {
        Launch.Ended ended = run("--engine rc11 --subject java,own --scenario *.On*,*.SeparateState");
        assertThat(new Launch(folder).verdicts())
                .containsExactlyInAnyOrder(
                        "java default rc11 fail", "java default rc11 not-run", "own default rc11 not-run");
        assertThat(ended.output())
                .contains("Data race", "Mine.java:", "cannot see the field flag, which actors share")
                .contains("Ordinary Java runs under jmm");

        String replay = ended.output().replaceFirst("(?s).*Replay: reftorture ([^\n]*).*", "$1");
        Launch.Ended again = new Launch(folder).run(replay);
        assertThat(again.output()).contains("FAIL  acme/Mine.OnSubject", "Data race");
        assertThat(again.exitCode()).isEqualTo(1);

        Files.setLastModifiedTime(classes.resolve("acme/Mine.class"), FileTime.from(Instant.now()));
        assertThat(run("--engine rc11 --subject java,own --resume --scenario *.On*,*.SeparateState")
                        .output())
                .contains("Cannot resume", "are older than " + classes);
    }

    @Test
    void aTestInTerminationModeRuns() throws Exception {
        Launch.Ended ended = run("--engine jcstress --profile smoke --jvm tiered --scenario *.Spins");
        assertThat(new Launch(folder).results().at("/cells/0/outcomes/0/id").asText())
                .isEqualTo("TERMINATED");
        assertThat(ended.exitCode()).as(ended.output()).isZero();
    }

    @Test
    void aPathWithNoTestsSaysHowToCompileThem() throws Exception {
        Launch.Ended ended = new Launch(folder).run("run --class-path " + folder);
        assertThat(ended.output()).contains("No META-INF/TestList", "-proc:full");
        assertThat(ended.exitCode()).isEqualTo(2);
    }

    private Launch.Ended run(String arguments) throws IOException, InterruptedException {
        return new Launch(folder).run("run --class-path " + classes + " " + arguments);
    }
}
