package dev.reftorture.soak.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Real threads, which start their tasks as nearly at once as they can. */
final class Crew {
    /** Far longer than a thread takes to wake, and short enough for a host with no CPU to spare. */
    private static final long MOST_WAIT_NANOS = 200_000;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("soak-", 1).daemon().factory());

    private Crew() {}

    /** Returns when all have ended, and then throws what the first to fail threw. */
    static void runTogether(List<? extends Runnable> tasks) {
        AtomicInteger missing = new AtomicInteger(tasks.size());
        List<CompletableFuture<Void>> started = new ArrayList<>();
        for (Runnable task : tasks) {
            // The caller takes the last of several, so that two tasks need only two CPUs.
            boolean here = tasks.size() > 1 && started.size() == tasks.size() - 1;
            started.add(CompletableFuture.runAsync(
                    () -> {
                        awaitTheOthers(missing);
                        task.run();
                    },
                    here ? Runnable::run : THREADS));
        }
        Throwable first = null;
        for (CompletableFuture<Void> future : started) {
            Optional<Throwable> thrown = future.handle(
                            (_, wrapper) -> Optional.ofNullable(wrapper).map(Throwable::getCause))
                    .join();
            first = first == null ? thrown.orElse(null) : first;
        }
        if (first instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (first instanceof Error error) {
            throw error;
        }
    }

    private static void awaitTheOthers(AtomicInteger missing) {
        missing.decrementAndGet();
        long start = System.nanoTime();
        while (missing.get() > 0 && System.nanoTime() - start < MOST_WAIT_NANOS) {
            Thread.onSpinWait();
        }
    }
}
