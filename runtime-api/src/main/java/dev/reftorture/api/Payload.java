package dev.reftorture.api;

/** What an {@link ObjectAdapter}'s object guards. The harness supplies it, and reads and writes it as an owner would. */
public interface Payload {
    /** The object's destructor calls this, on the thread that called the adapter and before that call returns. */
    void destroyed();

    /** Reads this payload as an owner would, and returns one for a copy of the object. It is for {@link ObjectAdapter#detach}. */
    default Payload copy() {
        throw new UnsupportedOperationException("copy");
    }
}
