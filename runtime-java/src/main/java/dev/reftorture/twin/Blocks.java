package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.DATA_SIZE;
import static dev.reftorture.runtime.Header.ELEM_COUNT;
import static dev.reftorture.runtime.Header.ELEM_DEC_FN;
import static dev.reftorture.runtime.Header.STRONG_COUNT;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import java.util.concurrent.atomic.LongAdder;

/** Allocates, moves and frees objects, and counts the live ones. */
record Blocks(Memory memory, LongAdder live, Diagnostics diagnostics) {
    /** Leaves room for the header, padding and a test memory's bookkeeping. */
    private static final long MAX_SIZE = Long.MAX_VALUE - 256;

    long create(long size, long align) {
        long object = allocate(size, align);
        if (object != 0) {
            memory.store(object + DATA_SIZE, size, Order.PLAIN);
            memory.store(object + ELEM_DEC_FN, 0, Order.PLAIN);
            memory.store(object + ELEM_COUNT, 0, Order.PLAIN);
            memory.store(object + STRONG_COUNT, 1, Order.PLAIN);
            live.increment();
            diagnostics.allocated(object, size, align);
        }
        return object;
    }

    long move(long object, long oldSize, long newSize, long align) {
        long moved = checkLayout(oldSize, align) ? allocate(newSize, align) : 0;
        if (moved != 0) {
            for (long offset = -Header.BYTES; offset < Math.min(oldSize, newSize); offset += Long.BYTES) {
                memory.store(moved + offset, memory.load(object + offset, Order.PLAIN), Order.PLAIN);
            }
            memory.store(moved + DATA_SIZE, newSize, Order.PLAIN);
            diagnostics.moved(object, oldSize, moved, newSize, align);
            memory.free(Header.blockOf(object));
        }
        return moved;
    }

    void free(long object) {
        diagnostics.freeing(memory, object);
        live.decrement();
        memory.free(Header.blockOf(object));
    }

    boolean checkLayout(long size, long align) {
        String cause;
        if (size < 0) {
            cause = "negative size";
        } else if (size > MAX_SIZE) {
            cause = "size overflows";
        } else if (align <= 0 || Long.bitCount(align) != 1) {
            cause = "alignment is not a power of two";
        } else if (align > Header.BYTES) {
            cause = "alignment is above 32";
        } else {
            return true;
        }
        memory.fatal(cause, 0);
        return false;
    }

    private long allocate(long size, long align) {
        if (!checkLayout(size, align)) {
            return 0;
        }
        long block = memory.allocate(Header.BYTES + Math.ceilDiv(size, Long.BYTES) * Long.BYTES);
        if (block == 0) {
            memory.fatal("out of memory", 0);
            return 0;
        }
        return block + Header.BYTES;
    }
}
