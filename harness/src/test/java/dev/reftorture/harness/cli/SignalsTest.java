package dev.reftorture.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reftorture.cache.NativeFiles;
import dev.reftorture.harness.cli.Launch.Ended;
import dev.reftorture.harness.fork.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ends each command at a point where some cells are done and the others cannot be. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class SignalsTest {
    /** The compiler never returns from what one of these has to compile last. */
    enum Command {
        RUN(
                "run --profile smoke --engine sc --subject c,java --scenario inc-dec/two-increments",
                "java default sc pass"),
        CHECK("check ref.c --engine sc,jcstress --out reftorture-out", "ref.c default sc pass"),
        SOAK("soak --seed 1 --subject c-ffm --budget 1h", "c-ffm unique-at-two soak fail");

        final String arguments;
        final String finishedCell;

        Command(String arguments, String finishedCell) {
            this.arguments = arguments;
            this.finishedCell = finishedCell;
        }
    }

    private static final String STALLING_COMPILER = """
            #!/bin/sh
            case "$*" in *ORI_NO_DIAGNOSTICS* | *-O2*) touch stalled; exec sleep 600 ;; esac
            exec cc "$@"
            """;

    @TempDir
    Path folder;

    private final List<ProcessHandle> started = new ArrayList<>();
    private Launch launch;

    @BeforeEach
    void stallTheCompiler() throws IOException {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "one fork stalls while another works");
        Files.write(folder.resolve("ref.c"), NativeFiles.read("c/adapter/template.c"));
        Path compiler = Files.writeString(folder.resolve("stalling-cc"), STALLING_COMPILER);
        Files.setPosixFilePermissions(compiler, PosixFilePermissions.fromString("rwx------"));
        // A group of its own, as a terminal gives it. A build in the background would hand down an ignored SIGINT.
        launch = new Launch(folder).under("setsid", "env", "--default-signal=INT", "CC=" + compiler);
    }

    @AfterEach
    void leaveNoProcess() {
        started.forEach(ProcessHandle::destroyForcibly);
    }

    /** A terminal sends Ctrl-C to the whole group, which a minus sign names. */
    @ParameterizedTest
    @CsvSource({"RUN,INT,-", "CHECK,TERM,''", "SOAK,INT,-"})
    void aSignalEndsTheChildrenAndReportsWhatHadFinished(Command command, String signal, String group)
            throws Exception {
        Process process = startAndAwaitACell(command);
        Processes.signal(signal, group + process.pid());
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(3);
        assertThat(output).contains("Interrupted.").doesNotContain("PASS", "\tat ");
        assertThat(folder.resolve("reftorture-out/junit.xml")).content().contains("<error");
        assertSavedAsIncomplete(command);
    }

    @ParameterizedTest
    @CsvSource({"CHECK", "SOAK"})
    void killLeavesTheFinishedCells(Command command) throws Exception {
        startAndAwaitACell(command).destroyForcibly().waitFor();
        assertSavedAsIncomplete(command);
    }

    @Test
    void aRunKeepsOthersOutOfItsFolderUntilItIsKilledAndThenResumes() throws Exception {
        Process process = startAndAwaitACell(Command.RUN);
        String out = folder.resolve("reftorture-out").toString();
        assertThat(Launch.inProcess("run", "--engine", "sc", "--out", out))
                .isEqualTo(new Ended(
                        2,
                        "reftorture: Cannot write the results to " + out + ": another reftorture is writing there.\n"));
        process.destroyForcibly().waitFor();
        assertSavedAsIncomplete(Command.RUN);
        List<JsonNode> finished = launch.results()
                .get("cells")
                .valueStream()
                .filter(cell -> cell.get("subject").asText().equals("java"))
                .toList();

        Ended resumed = new Launch(folder).run(Command.RUN.arguments + " --resume");
        assertThat(resumed.exitCode()).as(resumed.output()).isZero();
        assertThat(launch.results().get("cells")).containsAll(finished);
        assertThat(launch.results().findValuesAsText("witness"))
                .hasSize(2)
                .allSatisfy(witness -> assertThat(Path.of(out, witness)).exists());
    }

    private Process startAndAwaitACell(Command command) throws Exception {
        Process process = launch.start(command.arguments);
        started.add(process.toHandle());
        while (!Files.exists(folder.resolve("reftorture-out/results.json"))
                || !launch.verdicts().contains(command.finishedCell)
                || (command != Command.SOAK && !Files.exists(folder.resolve("stalled")))) {
            assertThat(process.waitFor(50, TimeUnit.MILLISECONDS)).isFalse();
        }
        process.descendants().forEach(started::add);
        return process;
    }

    private void assertSavedAsIncomplete(Command command) throws Exception {
        assertThat(launch.verdicts()).contains(command.finishedCell);
        assertThat(launch.results().at("/runs/0/complete").asBoolean(true)).isFalse();
        for (ProcessHandle process : started) {
            assertThat(Processes.ends(process)).as(process.info().toString()).isTrue();
        }
    }
}
