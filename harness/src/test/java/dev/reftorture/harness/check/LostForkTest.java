package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LostForkTest {
    private static final String LOST = "shared/release+is-unique";

    /** Dies as a fork does that the kernel kills for its memory, once it is told to run one scenario. */
    record KilledInOneScenario(CodeJob job) implements CodeJob {
        @Override
        public void work(Consumer<Progress> parent) throws InterruptedException {
            job.work(progress -> {
                parent.accept(progress);
                if (progress instanceof Progress.Running running
                        && running.scenario().equals(LOST)) {
                    Runtime.getRuntime().halt(128 + 9);
                }
            });
        }
    }

    @Test
    void theCellSaysSoAndTheOthersStillRun(@TempDir Path out) throws InterruptedException {
        Request request = new Request(
                Checked.sources("designs/simple.c"),
                List.of(Engine.SC),
                ThisHost.describe(),
                out.toString(),
                false,
                Duration.ofMinutes(5),
                false);
        Check check = new Check(request, new PrintWriter(new StringWriter()));
        assertThat(check.supervise(
                        Supervisor.EXPLORING,
                        leftOut -> new KilledInOneScenario(new ExplorerCheck.Job(request, leftOut))))
                .isFalse();
        Results results = check.results("check");
        assertThat(Standing.of(results).exitCode(false)).isEqualTo(3);
        assertThat(results.cells())
                .hasSizeGreaterThan(30)
                .filteredOn(cell -> cell.variant() == null && cell.status() != Status.PASSED)
                .singleElement()
                .returns(LOST, Cell::scenario)
                .returns(Status.INCONCLUSIVE, Cell::status)
                .returns("The fork was killed by signal 9.", Cell::reason);
    }

    @Test
    void theCodeIsBlamedForItsHangOrCrashAndForNothingElse() {
        assertThat(blames(new Ending.Hung(Duration.ofSeconds(30), false))).isTrue();
        assertThat(blames(new Ending.Crashed(128 + 11, List.of()))).isTrue();
        assertThat(blames(new Ending.Hung(Duration.ofSeconds(30), true))).isFalse();
        assertThat(blames(new Ending.Crashed(3, List.of("Terminating due to java.lang.OutOfMemoryError"))))
                .isFalse();
    }

    private static boolean blames(Ending ending) {
        return new Supervisor(Supervisor.EXPLORING).lossOf(ending).orElseThrow().blamesTheCode();
    }
}
