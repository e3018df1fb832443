package dev.reftorture.explorer.program;

import java.util.function.Supplier;

/** What only machine code knows. Nearly all of it is for {@code armv8}. Dependencies count where {@link
 * Program#statesDependencies()} is true.
 */
public interface Processor {
    /** What sets an instruction apart from the C operation of the same order. */
    enum Trait {
        /** An acquiring load that may pass an earlier release: {@code LDAPR}. */
        ACQUIRE_PC,
        /** A read-modify-write into the zero register, which neither acquires nor is ordered by {@code DMB LD}. */
        NO_RETURN,
        /** A fence that orders writes with writes alone: {@code DMB ST}. */
        STORES_ONLY,
        /** A fence that orders only what a dependency leads to: {@code ISB}. */
        INSTRUCTION_BARRIER,
        /** An exclusive store whose failure only starts its loop again, and so is not worth trying. */
        RETRIED,
        /** An addition whose result the thread does not use. */
        UNUSED_SUM
    }

    /** The read that the latest load, read-modify-write or compare-exchange made. */
    Reads lastRead();

    /** States what the next access's address, and the value that it writes, were computed from. */
    void dependsOn(Reads address, Reads data);

    /** States what the value that the next compare-exchange expects was computed from. */
    void comparesWith(Reads expected);

    /** States a conditional or indirect branch, which every later event of this actor depends on. */
    void branchOn(Reads condition);

    /** Gives the next access or fence a trait. */
    void mark(Trait trait);

    /** {@code LDXR} or {@code LDAXR}. */
    long loadExclusive(long address, int size, MemoryOrder order, Supplier<Site> site);

    /** {@code STXR} or {@code STLXR}; true if it stored. It may fail once per site, and always does with no load. */
    boolean storeExclusive(long address, int size, long value, MemoryOrder order, Supplier<Site> site);
}
