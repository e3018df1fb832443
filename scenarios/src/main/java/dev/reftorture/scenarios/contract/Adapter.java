package dev.reftorture.scenarios.contract;

import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code reftorture.h}, as one thread calls them. A scenario calls only those {@link Operation}s that it
 * was generated for, and {@code QUIESCE}, which does nothing where the code defers nothing.
 *
 * @param <R> a reference, strong or weak, or a slot
 */
public interface Adapter<R> {
    /** Takes as many references as the function does, and returns the one that it gives, if it gives one. */
    @Nullable
    R call(Operation operation, @Nullable R first, @Nullable R second);

    /** For a function that answers yes or no. */
    boolean ask(Operation operation, R reference);

    long setOnce(R reference, long value);

    Payload payload(R reference);

    /** The thread's last act: the destructors of its thread-locals, if it has any. */
    default void endThread() {}
}
