package dev.reftorture.runtime;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** An {@code ori_elem_type}. Both functions get the address of an element, and may be 0. */
public record ElementType(long size, long align, long incFn, long decFn) {
    public static final long BYTES = 32;

    public static ElementType read(Memory memory, long address) {
        return new ElementType(
                memory.load(address, Order.PLAIN),
                memory.load(address + 8, Order.PLAIN),
                memory.load(address + 16, Order.PLAIN),
                memory.load(address + 24, Order.PLAIN));
    }

    public void write(Memory memory, long address) {
        memory.store(address, size, Order.PLAIN);
        memory.store(address + 8, align, Order.PLAIN);
        memory.store(address + 16, incFn, Order.PLAIN);
        memory.store(address + 24, decFn, Order.PLAIN);
    }
}
