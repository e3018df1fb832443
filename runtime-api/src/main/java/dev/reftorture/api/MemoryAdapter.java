package dev.reftorture.api;

/**
 * A reference count that keeps all its shared state in a {@link Memory}, so that the explorer can run it. A reference is
 * any value but 0: the object's address, or a handle to it.
 *
 * <p>The class needs a constructor that takes {@code (Memory memory, LongConsumer destroyed)}. An object's destructor
 * calls {@code destroyed} with the payload's address, while the payload is still allocated. Blocks that the constructor
 * allocates are the code's globals, and no leak.
 */
public non-sealed interface MemoryAdapter extends RefCountAdapter {
    /** The 8-byte words of a payload. */
    int PAYLOAD_WORDS = 4;

    /** Makes one object, with one reference and a zeroed payload. */
    long create();

    /** Borrows a reference, and returns one more. */
    long retain(long reference);

    /** Consumes a reference. */
    void release(long reference);

    /** Returns the address of the object's {@link #PAYLOAD_WORDS} words. */
    long payload(long reference);

    /** Optional. True promises that the caller may mutate the payload. */
    default boolean isUnique(long reference) {
        throw new UnsupportedOperationException("isUnique");
    }

    /** Optional, with {@link #releaseWeak}. Borrows a reference, and returns a weak one. */
    default long downgrade(long reference) {
        throw new UnsupportedOperationException("downgrade");
    }

    /** Optional. Borrows a weak reference, and returns a strong one, or 0 once the object is dead. */
    default long upgrade(long weak) {
        throw new UnsupportedOperationException("upgrade");
    }

    /** Optional, with {@link #downgrade}. Consumes a weak reference. */
    default void releaseWeak(long weak) {
        throw new UnsupportedOperationException("releaseWeak");
    }

    /** Optional. Called before the object is shared, which is then never destroyed. */
    default void makeImmortal(long reference) {
        throw new UnsupportedOperationException("makeImmortal");
    }

    /** Optional. Finishes deferred work. Called as each thread ends, and then once more. */
    default void quiesce() {}
}
