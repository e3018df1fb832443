package dev.reftorture.twin.memory;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** A memory that is another, but for what it overrides. An interface, so that a record can be one. */
public interface ForwardingMemory extends Memory {
    Memory inner();

    @Override
    default long load(long address, Order order) {
        return inner().load(address, order);
    }

    @Override
    default void store(long address, long value, Order order) {
        inner().store(address, value, order);
    }

    @Override
    default long getAndAdd(long address, long delta, Order order) {
        return inner().getAndAdd(address, delta, order);
    }

    @Override
    default long compareAndExchange(long address, long expected, long desired, Order order) {
        return inner().compareAndExchange(address, expected, desired, order);
    }

    @Override
    default void fence(Order order) {
        inner().fence(order);
    }

    @Override
    default long allocate(long bytes) {
        return inner().allocate(bytes);
    }

    @Override
    default void free(long block) {
        inner().free(block);
    }

    @Override
    default void fatal(String cause, long block) {
        inner().fatal(cause, block);
    }
}
