package dev.reftorture.runtime;

/** Where the parts of a set or a map lie, as offsets from its data. A set's values have size 0. */
public record TableLayout(long cap, long keySize, long valueSize) {
    /** The values of a bucket's byte, which lies at the bucket's index. */
    public static final int EMPTY = 0;

    public static final int OCCUPIED = 1;
    public static final int TOMBSTONE = 2;

    public long key(long bucket) {
        return padded(cap) + bucket * keySize;
    }

    public long value(long bucket) {
        return padded(key(cap)) + bucket * valueSize;
    }

    public long bytes() {
        return padded(value(cap));
    }

    private static long padded(long bytes) {
        return (bytes + 7) & -8L;
    }
}
