package dev.reftorture.twin;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** Plain access to bytes through a memory that has only words. Both hosts are little-endian. */
final class Bytes {
    private Bytes() {}

    static int load(Memory memory, long address) {
        return (int) (memory.load(address & -Long.BYTES, Order.PLAIN) >>> shift(address)) & 0xFF;
    }

    /** As {@code memmove}. */
    static void move(Memory memory, long target, long source, long bytes) {
        int step = (target | source | bytes) % Long.BYTES == 0 ? Long.BYTES : 1;
        for (long done = 0; done < bytes; done += step) {
            long at = target <= source ? done : bytes - step - done;
            if (step == 1) {
                store(memory, target + at, load(memory, source + at));
            } else {
                memory.store(target + at, memory.load(source + at, Order.PLAIN), Order.PLAIN);
            }
        }
    }

    /** Rewrites the whole word, so no other thread may be using the bytes beside it. */
    private static void store(Memory memory, long address, long value) {
        long word = address & -Long.BYTES;
        long others = memory.load(word, Order.PLAIN) & ~(0xFFL << shift(address));
        memory.store(word, others | value << shift(address), Order.PLAIN);
    }

    private static int shift(long address) {
        return (int) (address % Long.BYTES) * Byte.SIZE;
    }
}
