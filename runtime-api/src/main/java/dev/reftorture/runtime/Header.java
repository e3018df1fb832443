package dev.reftorture.runtime;

/** The four words in front of an object, as offsets from its data. */
public final class Header {
    public static final long BYTES = 32;
    public static final long DATA_SIZE = -32;
    public static final long ELEM_DEC_FN = -24;
    public static final long ELEM_COUNT = -16;
    public static final long STRONG_COUNT = -8;

    /** The count of an object that is never destroyed. */
    public static final long IMMORTAL = Long.MAX_VALUE;

    private Header() {}

    public static long blockOf(long object) {
        return object - BYTES;
    }

    /** The {@code cap} that marks a slice whose data starts this far into its original's. */
    public static long sliceCap(long byteOffset) {
        return Long.MIN_VALUE | byteOffset;
    }
}
