package dev.reftorture.harness.fork;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs a job somewhere. Outside tests that is a {@link Fork}. */
public interface Launcher {
    /**
     * Hands each result over on the calling thread. No process is left when this returns or throws.
     *
     * @param patience how long to wait for the next result; asked again after each
     */
    <R extends Serializable> Ending run(Job<R> job, Class<R> type, Supplier<Duration> patience, Consumer<R> results)
            throws InterruptedException;
}
