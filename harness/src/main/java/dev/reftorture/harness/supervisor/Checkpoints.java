package dev.reftorture.harness.supervisor;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Saves results as they grow. It has a thread of its own, so that a slow cell cannot hold up saving the last one. */
final class Checkpoints implements AutoCloseable {
    /** Where results go. */
    interface Store {
        void save(Results results) throws IOException;
    }

    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(100);

    /** Saving takes a core from stress, so large results are saved less often. */
    private static final int PAUSE_PER_WORK = 30;

    private final CountDownLatch closing = new CountDownLatch(1);
    private final CompletableFuture<Void> saver;

    /** A disk that is full may have room again later, so a failure is told once and the saving goes on. */
    Checkpoints(Supplier<Results> source, Store store, Consumer<IOException> firstFailure) {
        saver = CompletableFuture.runAsync(
                () -> saveUntilClosed(source, store, firstFailure),
                work -> Thread.ofPlatform().daemon().start(work));
    }

    /** Waits for a save that is under way, even when interrupted, so that it cannot land on the final results. */
    @Override
    public void close() {
        closing.countDown();
        saver.join();
    }

    private void saveUntilClosed(Supplier<Results> source, Store store, Consumer<IOException> firstFailure) {
        List<Cell> saved = List.of();
        boolean failed = false;
        long took = 0;
        while (!closesWithin(Math.max(SHORTEST_PAUSE.toNanos(), took * PAUSE_PER_WORK))) {
            long started = System.nanoTime();
            Results results = source.get();
            try {
                if (!results.cells().equals(saved)) {
                    store.save(results);
                    saved = results.cells();
                }
            } catch (IOException e) {
                if (!failed) {
                    firstFailure.accept(e);
                }
                failed = true;
            }
            took = System.nanoTime() - started;
        }
    }

    private boolean closesWithin(long nanos) {
        try {
            return closing.await(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
