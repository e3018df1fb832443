package dev.reftorture.harness.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt of the thread that made this, and lets it save what it has. */
final class Interruption implements AutoCloseable {
    private static final Duration GRACE = Duration.ofSeconds(20);

    private final CountDownLatch closed = new CountDownLatch(1);

    Interruption() {
        Thread worker = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (closed.getCount() > 0) {
                worker.interrupt();
                awaitClose();
                Runtime.getRuntime().halt(Main.INCOMPLETE);
            }
        }));
    }

    @Override
    public void close() {
        closed.countDown();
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
