package dev.reftorture.api;

/**
 * Shared memory in aligned 8-byte words. Each engine supplies its own, so code that is written against this interface
 * runs unchanged on hardware, under Lincheck and in the explorer.
 */
public interface Memory {
    /** Every block starts at a multiple of this. */
    int BLOCK_ALIGNMENT = 32;

    long load(long address, Order order);

    void store(long address, long value, Order order);

    /** Adds atomically and returns the value before. */
    long getAndAdd(long address, long delta, Order order);

    /** Stores {@code desired} if the word holds {@code expected}, and returns what it held. Never fails spuriously. */
    long compareAndExchange(long address, long expected, long desired, Order order);

    void fence(Order order);

    /** Returns a block with undefined contents, or 0 if memory has run out. */
    long allocate(long bytes);

    void free(long block);

    /**
     * Reports an error that ends a real process. A test memory records it and returns, so the caller must return too.
     *
     * @param block the block that the error concerns, or 0
     */
    void fatal(String cause, long block);
}
