package dev.reftorture.harness.supervisor;

import dev.reftorture.reports.results.Standing;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt of the thread that made this, and lets it save what it has. */
final class Interruption implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    Interruption() {
        Thread worker = Thread.currentThread();
        hook = new Thread(() -> {
            worker.interrupt();
            awaitClose();
            Runtime.getRuntime().halt(Standing.INCOMPLETE_EXIT);
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException hookIsRunning) {
            closed.countDown();
        }
    }

    private void awaitClose() {
        try {
            if (!closed.await(GRACE.toSeconds(), TimeUnit.SECONDS)) {
                System.err.println("reftorture: gave up on saving the results.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
