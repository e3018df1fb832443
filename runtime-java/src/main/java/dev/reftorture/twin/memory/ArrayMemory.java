package dev.reftorture.twin.memory;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * A small, sequentially consistent memory on the Java heap, for Lincheck's model checker. That does not see accesses to
 * a {@code MemorySegment}, so on real memory it would pass any variant. Blocks are never reused.
 */
public final class ArrayMemory implements Memory {
    private final AtomicLongArray words;
    private final AtomicLong nextBlock = new AtomicLong(BLOCK_ALIGNMENT);

    public ArrayMemory(int bytes) {
        this.words = new AtomicLongArray(bytes / Long.BYTES);
    }

    @Override
    public long load(long address, Order order) {
        return words.get((int) (address / Long.BYTES));
    }

    @Override
    public void store(long address, long value, Order order) {
        words.set((int) (address / Long.BYTES), value);
    }

    @Override
    public long getAndAdd(long address, long delta, Order order) {
        return words.getAndAdd((int) (address / Long.BYTES), delta);
    }

    @Override
    public long compareAndExchange(long address, long expected, long desired, Order order) {
        return words.compareAndExchange((int) (address / Long.BYTES), expected, desired);
    }

    @Override
    public void fence(Order order) {
        // Every access here is already sequentially consistent.
    }

    @Override
    public long allocate(long bytes) {
        long block = nextBlock.getAndAdd(Math.ceilDiv(bytes, BLOCK_ALIGNMENT) * BLOCK_ALIGNMENT);
        return block + bytes <= (long) words.length() * Long.BYTES ? block : 0;
    }

    @Override
    public void free(long block) {
        // The garbage collector takes the whole array.
    }

    @Override
    public void fatal(String cause, long block) {
        throw new IllegalStateException("ori: fatal: " + cause);
    }
}
