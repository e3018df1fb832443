package dev.reftorture.explorer.program;

import java.util.function.Supplier;

/**
 * Shared memory as one thread of the code under test sees it. Any call may throw {@link Stop}.
 *
 * <p>A size is 1, 2, 4 or 8 bytes, little-endian, or for an atomic 16, whose values are {@link Wide}. Values come back zero-extended, and only the low bytes of an argument
 * count. A plain access may be unaligned. A site's supplier is called during the call or not at all, and only for an
 * event that is new, so it may walk the stack.
 */
public interface Machine {
    long load(long address, int size, MemoryOrder order, Supplier<Site> site);

    void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site);

    /** Returns the value before. */
    long readModifyWrite(
            Operator operator, long address, int size, long operand, MemoryOrder order, Supplier<Site> site);

    /** A weak one may fail spuriously, once per site. */
    Exchange compareExchange(
            long address,
            int size,
            long expected,
            long desired,
            MemoryOrder success,
            MemoryOrder failure,
            boolean weak,
            Supplier<Site> site);

    void fence(MemoryOrder order, Supplier<Site> site);

    /** Returns an address in {@link Program#heap()} that depends only on this thread's earlier requests. */
    long allocate(Allocation request, Supplier<Site> site);

    /** Frees the block that starts at the address. Null is ignored. */
    void free(long address, Supplier<Site> site);

    /** The size of the block that starts at the address, as {@code realloc} needs it, or -1 if none does. */
    long blockSize(long address, Supplier<Site> site);

    /** Says that the block around the address, and whatever it points to in the end, is no leak. */
    void exemptFromLeaks(long address);

    /** Takes the mutex whose state is the four bytes at the address, which are zero while it is free. */
    void lock(long address, Supplier<Site> site);

    boolean tryLock(long address, Supplier<Site> site);

    void unlock(long address, Supplier<Site> site);

    /** Reports an error that ends the process, such as a failed assertion or a crash. Never returns. */
    void fatal(String message, Supplier<Site> site);

    /** As {@link #fatal}, where the code ends the process on purpose. That is no defect while {@link Instance#mayAbort} is true. */
    default void abort(String message, Supplier<Site> site) {
        fatal(message, site);
    }

    /**
     * Reports a defect that the program found by itself, and returns.
     *
     * @param key the same for every sighting of one cause
     * @param sentence a whole sentence, which heads the failure text
     */
    void raise(String key, String sentence, Supplier<Site> site);

    /**
     * Ends the execution with no verdict, since whatever the thread did next would be a guess. Never returns.
     *
     * @param clause a sentence with no place and no full stop, such as "The probe cannot see inline assembly"
     */
    void cannotSee(String clause, Supplier<Site> site);

    /**
     * As {@link #cannotSee}, but the thread goes on by a guess, so that one search finds all that cannot be seen. Nothing
     * else that follows counts.
     */
    void passOver(String clause, Supplier<Site> site);

    /** Shows a line such as "destructor runs" in traces. It has no other effect. */
    void note(String text, Supplier<Site> site);

    Processor processor();

    Managed managed();
}
