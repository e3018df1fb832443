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

    /** Optional, with the other three. A slot is a shared variable that owns a reference, or holds null. Consumes the reference. */
    default Object slotNew(@Nullable R reference) {
        throw new UnsupportedOperationException("slotNew");
    }

    /** Returns a new reference to what the slot holds, or null. Loads and stores may all run at once. */
    default @Nullable R slotLoad(Object slot) {
        throw new UnsupportedOperationException("slotLoad");
    }

    /** Consumes the reference, and releases what the slot held. */
    default void slotStore(Object slot, @Nullable R reference) {
        throw new UnsupportedOperationException("slotStore");
    }

    /** Called alone. Releases what the slot holds. */
    default void slotFree(Object slot) {
        throw new UnsupportedOperationException("slotFree");
    }

    /** Optional. Offers a value, or with 0 nothing, for the object's write-once field, and returns what that then holds. */
    default long setOnce(R reference, long value) {
        throw new UnsupportedOperationException("setOnce");
    }

    /** Optional. Consumes a reference, and says whether it was the last. */
    default boolean releaseLast(R reference) {
        throw new UnsupportedOperationException("releaseLast");
    }

    /** Optional. Borrows a reference while other threads use the object, which is then never destroyed. */
    default void immortalize(R reference) {
        throw new UnsupportedOperationException("immortalize");
    }

    /** Optional. Consumes a reference, and returns the only one to the object, or to a copy if that is shared. A copy has what {@link Payload#copy} gives. */
    default R detach(R reference) {
        throw new UnsupportedOperationException("detach");
    }
}
