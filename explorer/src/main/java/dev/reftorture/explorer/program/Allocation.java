package dev.reftorture.explorer.program;

/**
 * A request for a block.
 *
 * @param alignment a power of two; every block is aligned to at least 16
 * @param zeroed whether the block starts as zeros; otherwise each byte starts as {@link #UNDEFINED_BYTE}
 * @param prefixBytes zeroed bookkeeping directly in front of the block, which outlives {@code free}
 */
public record Allocation(long bytes, long alignment, boolean zeroed, int prefixBytes) {
    public static final int UNDEFINED_BYTE = 0xA5;
    public static final long UNDEFINED_WORD = 0xA5A5_A5A5_A5A5_A5A5L;

    public static Allocation of(long bytes) {
        return new Allocation(bytes, 16, false, 0);
    }
}
