package dev.reftorture.api;

import org.jspecify.annotations.Nullable;

/**
 * A reference count in any Java code, which jcstress and Lincheck run. The class needs a constructor with no parameters.
 * Many threads call one instance at once.
 *
 * @param <R> a reference, strong or weak: the object itself, or a handle to it
 */
public non-sealed interface ObjectAdapter<R> extends RefCountAdapter {
    /** Makes one object with one reference. Its destructor calls {@link Payload#destroyed}. */
    R create(Payload payload);

    /** Borrows a reference, and returns one more. */
    R retain(R reference);

    /** Consumes a reference. */
    void release(R reference);

    /** Returns what the object was created with. */
    Payload payload(R reference);

    /** Optional. True promises that the caller may mutate the payload. */
    default boolean isUnique(R reference) {
        throw new UnsupportedOperationException("isUnique");
    }

    /**
     * Optional. Returns a new reference, or null once the object is dead. The given reference may have been released
     * already, so unlike {@link #retain} this may run beside the last release, or after it.
     */
    default @Nullable R tryRetain(R reference) {
        throw new UnsupportedOperationException("tryRetain");
    }

    /** Optional, with {@link #releaseWeak}. Borrows a reference, and returns a weak one. */
    default R downgrade(R reference) {
        throw new UnsupportedOperationException("downgrade");
    }

    /** Optional. Borrows a weak reference, and returns a strong one, or null once the object is dead. */
    default @Nullable R upgrade(R weak) {
        throw new UnsupportedOperationException("upgrade");
    }

    /** Optional, with {@link #downgrade}. Consumes a weak reference. */
    default void releaseWeak(R weak) {
        throw new UnsupportedOperationException("releaseWeak");
    }

    /** Optional. Called before the object is shared, which is then never destroyed. */
    default void makeImmortal(R reference) {
        throw new UnsupportedOperationException("makeImmortal");
    }
}
