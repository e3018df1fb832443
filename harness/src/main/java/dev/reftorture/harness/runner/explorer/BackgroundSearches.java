package dev.reftorture.harness.runner.explorer;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Searches that will be asked for later, which another core works through in the meantime. */
final class BackgroundSearches<K, R> implements AutoCloseable {
    private final Map<K, FutureTask<R>> tasks = new HashMap<>();
    private final BlockingQueue<Runnable> waiting = new LinkedBlockingQueue<>();
    private final ExecutorService worker = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, waiting, Thread.ofPlatform().daemon().factory());

    void start(K key, Supplier<R> search) {
        if (Runtime.getRuntime().availableProcessors() > 1 && !tasks.containsKey(key)) {
            FutureTask<R> task = new FutureTask<>(search::get);
            tasks.put(key, task);
            worker.execute(task);
        }
    }

    /** Empty if it was never started. While it is not done, the caller takes on searches that are waiting, and says so before each. */
    Optional<R> resultOf(K key, Runnable beforeEach) {
        FutureTask<R> task = tasks.get(key);
        if (task == null) {
            return Optional.empty();
        }
        for (Runnable next = task; next != null; next = task.isDone() ? null : waiting.poll()) {
            beforeEach.run();
            next.run();
        }
        beforeEach.run();
        try {
            return Optional.of(task.get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
