package dev.reftorture.scenarios.contract;

import org.jspecify.annotations.Nullable;

/**
 * The functions of {@code reftorture.h}, as one thread calls them. A scenario calls only those {@link Operation}s that
 * it was generated for.
 *
 * @param <R> a reference, strong or weak
 */
public interface Adapter<R> {
    @Nullable
    R create();

    @Nullable
    R retain(R reference);

    void release(R reference);

    Payload payload(R reference);

    boolean isUnique(R reference);

    @Nullable
    R downgrade(R reference);

    @Nullable
    R upgrade(R weak);

    void releaseWeak(R weak);

    /** Also tells the engine that the object is no leak. */
    void makeImmortal(R reference);

    /** Does nothing where the code defers nothing. */
    void quiesce();

    /** The thread's last act, after its {@link #quiesce}: the destructors of its thread-locals, if it has any. */
    void endThread();
}
