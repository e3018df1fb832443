package dev.reftorture.explorer.program;

import java.util.List;
import java.util.function.Supplier;

/**
 * What the machine offers a front end that keeps memory or waits of its own, as for Java's objects or a library's
 * variables. Most such words never meet a second thread, and may be kept from the search.
 */
public interface Managed {
    int LARGEST = 2;

    /**
     * The four bytes that a constructor writes as it ends.
     *
     * @param read the event of the loading thread that gave it the constructor's object
     */
    record Freeze(long address, int read) {}

    enum Phase {
        SET_UP,
        ACTOR,
        FINAL
    }

    /** What a thread is about to do to a word. */
    enum Use {
        READ,
        WRITE,
        /** A write that is to be an event even if no other thread looks. */
        ATOMIC_WRITE,
        /** Any access to a word that another thread keeps to itself without asking, as on its stack. */
        FOREIGN
    }

    Phase phase();

    /** Whether the access must go to the machine. If not, the thread reads or writes its own copy of the 8-byte word.
     * That is exact as long as the word has one actor or no writer. Once it has two, the search starts again with it
     * shared.
     */
    boolean shares(long word, Use use);

    /**
     * A load that came by way of final fields. It sees at least what happens before each freeze, if that freeze led to
     * the write from which the thread got the object.
     */
    long loadFrozen(long address, int size, MemoryOrder order, List<Freeze> freezes, Supplier<Site> site);

    /**
     * The orders to run an operation with. The front end then makes accesses at sites that have no orders of their own.
     */
    Setting choose(AtomicSite site);

    /** Whether the address lies in a block that has been freed. */
    boolean isFreed(long address);

    /** How many events the thread has had. */
    int events();

    /**
     * The thread waits until its events since then would go otherwise. If they never would, that is a deadlock. Never
     * returns.
     */
    void blockOnEventsSince(int events, Supplier<Site> site);

    /** How often the search has proved to be large, up to {@link #LARGEST}. A front end may then narrow it, and must say how. Once one has asked, a search that grows large starts again. */
    int largeness();

    /** Leaves out whatever the thread would do from here on. Never returns. */
    void setAside();

    /** Ends the thread at a bound of the front end, which this sentence names. Never returns. */
    void giveUp(String sentence);

    /** Starts the search again, since the program's initial state has changed. Never returns. */
    void startAgain();

    default Checkpoints checkpoints() {
        return Checkpoints.NONE;
    }

    /** Only for a {@link WholeProgram}. */
    Threads threads();
}
