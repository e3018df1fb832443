package dev.reftorture.twin;

import static dev.reftorture.runtime.Header.DATA_SIZE;
import static dev.reftorture.runtime.Header.ELEM_COUNT;
import static dev.reftorture.runtime.Header.ELEM_DEC_FN;
import static dev.reftorture.runtime.Header.IMMORTAL;
import static dev.reftorture.runtime.Header.STRONG_COUNT;
import static dev.reftorture.runtime.Header.blockOf;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.OriRuntime;
import java.util.concurrent.atomic.LongAdder;

/** The twin of {@code core.c} and {@code buffers.c}. A record, because the JIT then takes its parts for constants. */
record TwinRuntime(Memory memory, Steps steps, FunctionTable functions, Blocks blocks) implements OriRuntime {
    TwinRuntime(Memory memory, Steps steps, FunctionTable functions) {
        this(memory, steps, functions, new Blocks(memory, new LongAdder()));
    }

    @Override
    public long alloc(long size, long align) {
        return blocks.create(size, align);
    }

    @Override
    public long realloc(long object, long oldSize, long newSize, long align) {
        return object == 0 ? 0 : blocks.move(object, oldSize, newSize, align);
    }

    @Override
    public void free(long object, long size, long align) {
        if (object != 0 && blocks.checkLayout(size, align)) {
            blocks.free(object);
        }
    }

    @Override
    public void inc(long object) {
        if (object != 0 && steps.countUp(memory, object) == IMMORTAL - 1) {
            memory.fatal("increment overflows the count", blockOf(object));
        }
    }

    @Override
    public void dec(long object, long dropFn) {
        if (object == 0 || !giveUpReference(object)) {
            return;
        }
        if (dropFn != 0) {
            functions.call(dropFn, object);
        }
        blocks.free(object);
    }

    @Override
    public boolean isUnique(long object) {
        return object != 0 && steps.isSoleOwner(memory, object);
    }

    @Override
    public boolean isUniqueOrNull(long object) {
        return object == 0 || steps.isSoleOwner(memory, object);
    }

    @Override
    public long count(long object) {
        return object == 0 ? 0 : memory.load(object + STRONG_COUNT, Steps.READ_OUT);
    }

    @Override
    public long dataSize(long object) {
        return object == 0 ? 0 : memory.load(object + DATA_SIZE, Order.PLAIN);
    }

    @Override
    public long liveCount() {
        return blocks.live().sum();
    }

    @Override
    public void listInc(long data, long cap) {
        if (data != 0) {
            inc(originalOf(data, cap));
        }
    }

    @Override
    public void bufferDec(long data, long len, long cap, long elemSize, long elemDecFn) {
        long original = originalOf(data, cap);
        if (data == 0 || !checkExtent(len, elemSize, original)) {
            return;
        }
        storeElemDec(original, elemDecFn);
        if (!isSlice(cap)) {
            storeElemCount(original, len);
        }
        if (giveUpReference(original)) {
            destroyBuffer(original, elemSize);
        }
    }

    @Override
    public void bufferDropUnique(long data, long len, long cap, long elemSize, long elemDecFn) {
        if (data == 0) {
            return;
        }
        if (isSlice(cap)) {
            memory.fatal("drop_unique of a slice", blockOf(originalOf(data, cap)));
        } else if (checkExtent(len, elemSize, data)) {
            storeElemDec(data, elemDecFn);
            storeElemCount(data, len);
            destroyBuffer(data, elemSize);
        }
    }

    @Override
    public void storeElemDec(long data, long elemDecFn) {
        if (data != 0) {
            steps.offerElemDec(memory, data, elemDecFn);
        }
    }

    @Override
    public void storeElemCount(long data, long count) {
        if (data != 0 && checkExtent(count, 1, data)) {
            memory.store(data + ELEM_COUNT, count, Steps.ELEMENT_INFO);
        }
    }

    /** True if the caller was the last owner, and may now destroy the object. */
    private boolean giveUpReference(long object) {
        long before = steps.countDown(memory, object);
        if (before <= 0) {
            memory.fatal("decrement of a count that is not positive", blockOf(object));
        }
        if (before != 1) {
            return false;
        }
        memory.fence(steps.lastOwnerOrder());
        return true;
    }

    /** Trusts the header alone: the last owner may have passed null, or may show only a part. */
    private void destroyBuffer(long original, long elemSize) {
        long clean = memory.load(original + ELEM_DEC_FN, Steps.ELEMENT_INFO);
        if (clean != 0) {
            long count = memory.load(original + ELEM_COUNT, Steps.ELEMENT_INFO);
            for (long index = 0; index < count; index++) {
                functions.call(clean, original + index * elemSize);
            }
        }
        blocks.free(original);
    }

    private boolean checkExtent(long len, long elemSize, long object) {
        if (len < 0 || elemSize < 0) {
            memory.fatal("negative size", blockOf(object));
            return false;
        }
        if (Math.multiplyHigh(len, elemSize) != 0 || len * elemSize < 0) {
            memory.fatal("size overflows", blockOf(object));
            return false;
        }
        return true;
    }

    private static boolean isSlice(long cap) {
        return cap < 0;
    }

    private static long originalOf(long data, long cap) {
        return isSlice(cap) ? data - (cap & Long.MAX_VALUE) : data;
    }
}
