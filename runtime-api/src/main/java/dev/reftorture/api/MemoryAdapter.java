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

    /** Optional, with the other three. A slot is a shared variable that owns a reference, or holds 0. Consumes the reference. */
    default long slotNew(long reference) {
        throw new UnsupportedOperationException("slotNew");
    }

    /** Returns a new reference to what the slot holds, or 0. Loads and stores may all run at once. */
    default long slotLoad(long slot) {
        throw new UnsupportedOperationException("slotLoad");
    }

    /** Consumes the reference, and releases what the slot held. */
    default void slotStore(long slot, long reference) {
        throw new UnsupportedOperationException("slotStore");
    }

    /** Called alone. Releases what the slot holds. */
    default void slotFree(long slot) {
        throw new UnsupportedOperationException("slotFree");
    }

    /** Optional. Offers a value, or with 0 nothing, for the object's write-once field, and returns what that then holds. */
    default long setOnce(long reference, long value) {
        throw new UnsupportedOperationException("setOnce");
    }

    /** Optional. Consumes a reference, and says whether it was the last. */
    default boolean releaseLast(long reference) {
        throw new UnsupportedOperationException("releaseLast");
    }

    /** Optional. Borrows a reference while other threads use the object, which is then never destroyed. */
    default void immortalize(long reference) {
        throw new UnsupportedOperationException("immortalize");
    }

    /** Optional. Consumes a reference, and returns the only one to the object, or to a copy if that is shared. */
    default long detach(long reference) {
        throw new UnsupportedOperationException("detach");
    }
}
