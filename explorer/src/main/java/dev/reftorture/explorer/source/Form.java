package dev.reftorture.explorer.source;

/** The instruction that a read or a write is part of. */
public enum Form {
    /** A load or a store. */
    SINGLE,
    /** An exchange. */
    SWAP,
    /** A read-modify-write that computes what it writes from what it read. */
    UPDATE,
    COMPARE,
    WEAK_COMPARE,
    EXCLUSIVE,
    /** A store to part of a location, whose hidden read fetches the other bytes. */
    MERGE,
    LOCK,
    TRY_LOCK,
    UNLOCK,
    /** A write that starts or ends a thread. */
    SIGNAL,
    /** A read that waits for such a write. */
    AWAIT;

    /** Whether it writes only if it reads the value that it expects. */
    public boolean compares() {
        return this == COMPARE || this == WEAK_COMPARE || this == LOCK || this == TRY_LOCK;
    }

    /** Whether its read and its write are one step of the thread. */
    public boolean indivisible() {
        return this != SINGLE && this != EXCLUSIVE && this != UNLOCK && this != SIGNAL && this != AWAIT;
    }

    /** Whether the code chose its order, which is then a site that can be replaced. */
    boolean chosenByCode() {
        return this != LOCK && this != TRY_LOCK && this != UNLOCK && this != SIGNAL && this != AWAIT;
    }
}
