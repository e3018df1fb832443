package dev.reftorture.harness.supervisor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What run, check and soak share. */
class RecordingTest {
    private static final Host HOST = ThisHost.describe();
    private static final Cell DONE = Cell.builder(HOST.id(), "a/b", "c", null, "sc", Basis.MODELLED)
            .verdict(Verdict.PASS)
            .build();

    private final List<Cell> cells = new CopyOnWriteArrayList<>();
    private final List<Results> closings = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aDiskThatFailsAtTheEndCostsNeitherTheVerdictNorTheResults() throws Exception {
        Path out = folder.resolve("out");
        UsageException refusal = catchThrowableOfType(
                UsageException.class,
                () -> recording(out).of(() -> {
                    cells.add(DONE);
                    assertThat(out.toFile().renameTo(folder.resolve("gone").toFile()))
                            .isTrue();
                }));
        assertThat(closings).hasSize(1);
        Path rescued = Path.of(refusal.getMessage().replaceFirst(".* They are in (.*), for .*", "$1"));
        assertThat(ResultsFile.read(rescued).cells()).containsExactly(DONE);
        Files.delete(rescued);
    }

    @Test
    void anErrorOfOurOwnStillSavesWhatHadFinished() throws Exception {
        assertThatThrownBy(() -> recording(folder).of(() -> {
                    cells.add(DONE);
                    throw new IllegalStateException("a bug");
                }))
                .hasMessage("a bug");
        assertThat(ResultsFile.read(folder).cells()).containsExactly(DONE);
    }

    @Test
    void savingGoesOnWhileTheDiskIsFullAndComplainsOnce() throws InterruptedException {
        cells.add(DONE);
        AtomicInteger attempts = new AtomicInteger();
        CountDownLatch saved = new CountDownLatch(1);
        List<IOException> complaints = new ArrayList<>();
        Checkpoints.Store fullTwice = _ -> {
            if (attempts.incrementAndGet() <= 2) {
                throw new IOException("No space left on device");
            }
            saved.countDown();
        };
        try (Checkpoints _ = new Checkpoints(this::results, fullTwice, complaints::add)) {
            assertThat(saved.await(5, TimeUnit.MINUTES)).isTrue();
        }
        assertThat(complaints).hasSize(1);
    }

    private Recording recording(Path out) {
        return new Recording(out, this::results, closings::add, new PrintWriter(new StringWriter()));
    }

    private Results results() {
        Run run = new Run(HOST.id(), "1", null, "reftorture", null, null, null, Instant.EPOCH, 0, false, 1);
        return Results.of(HOST, run, List.of(), List.of(), cells);
    }
}
