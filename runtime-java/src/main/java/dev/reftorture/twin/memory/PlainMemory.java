package dev.reftorture.twin.memory;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** The twin of {@code ORI_SINGLE_THREADED}: every access is plain, and there is no fence. */
public record PlainMemory(Memory inner) implements ForwardingMemory {
    @Override
    public long load(long address, Order order) {
        return inner.load(address, Order.PLAIN);
    }

    @Override
    public void store(long address, long value, Order order) {
        inner.store(address, value, Order.PLAIN);
    }

    @Override
    public long getAndAdd(long address, long delta, Order order) {
        long before = load(address, order);
        store(address, before + delta, order);
        return before;
    }

    @Override
    public long compareAndExchange(long address, long expected, long desired, Order order) {
        long before = load(address, order);
        if (before == expected) {
            store(address, desired, order);
        }
        return before;
    }

    @Override
    public void fence(Order order) {
        // One thread has nothing to order.
    }
}
