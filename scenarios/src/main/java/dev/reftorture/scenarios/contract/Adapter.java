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

    /** The reference may have been released. Only a Java object adapter can have this. */
    default @Nullable R tryRetain(R reference) {
        throw lacks(Operation.TRY_RETAIN);
    }

    default void link(R reference, @Nullable R target) {
        throw lacks(Operation.LINK);
    }

    default @Nullable R follow(R reference) {
        throw lacks(Operation.FOLLOW);
    }

    default void collect() {
        throw lacks(Operation.COLLECT);
    }

    default void collectCycles() {
        throw lacks(Operation.COLLECT_CYCLES);
    }

    default @Nullable R local(R reference) {
        throw lacks(Operation.LOCAL);
    }

    default void safePoint() {
        throw lacks(Operation.SAFE_POINT);
    }

    /** Returns the haven. */
    default @Nullable R armFinalizer(R reference) {
        throw lacks(Operation.ARM_FINALIZER);
    }

    default @Nullable R takeResurrected(R haven) {
        throw lacks(Operation.TAKE_RESURRECTED);
    }

    private static UnsupportedOperationException lacks(Operation operation) {
        return new UnsupportedOperationException("This adapter has no " + operation.function() + ".");
    }
}
