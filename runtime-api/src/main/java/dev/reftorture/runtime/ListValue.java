package dev.reftorture.runtime;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;

/** An {@code ori_list}: three words that belong to one owner. A negative {@code cap} marks a slice. */
public record ListValue(long data, long len, long cap) {
    public static final long BYTES = 24;
    public static final ListValue EMPTY = new ListValue(0, 0, 0);

    public static ListValue read(Memory memory, long address) {
        return new ListValue(
                memory.load(address, Order.PLAIN),
                memory.load(address + 8, Order.PLAIN),
                memory.load(address + 16, Order.PLAIN));
    }

    public void write(Memory memory, long address) {
        memory.store(address, data, Order.PLAIN);
        memory.store(address + 8, len, Order.PLAIN);
        memory.store(address + 16, cap, Order.PLAIN);
    }

    public boolean isSlice() {
        return cap < 0;
    }

    /** The buffer that this list counts on, or 0. */
    public long original() {
        return data != 0 && isSlice() ? data - (cap & Long.MAX_VALUE) : data;
    }

    /** A view of {@code count} elements, for which the caller must retain the original. */
    public ListValue slice(long first, long count, long elemSize) {
        long start = data + first * elemSize;
        return new ListValue(start, count, Header.sliceCap(start - original()));
    }

    public ListValue withLen(long newLen) {
        return new ListValue(data, newLen, cap);
    }
}
