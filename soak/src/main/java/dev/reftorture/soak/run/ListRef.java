package dev.reftorture.soak.run;

import dev.reftorture.runtime.ListValue;

/** A list's four words. A list that never had an element has no data. */
record ListRef(long data, long len, long cap, long elemSize) {
    static ListRef of(long[] words, int at) {
        return new ListRef(words[at], words[at + 1], words[at + 2], words[at + 3]);
    }

    long[] words() {
        return Words.of(data, len, cap, elemSize);
    }

    ListValue value() {
        return new ListValue(data, len, cap);
    }

    boolean isSlice() {
        return cap < 0;
    }

    /** The object that holds the count. */
    long buffer() {
        return isSlice() ? data - (cap & Long.MAX_VALUE) : data;
    }

    long slot(long index) {
        return data + index * elemSize;
    }
}
