package dev.reftorture.aarch64.isa;

/**
 * An addressing mode: a base, plus an offset and an extended index.
 *
 * @param base a register, or {@link #PC}
 * @param index a register, which is {@link Register#ZERO} in most modes
 */
public record Address(int base, long offset, int index, Extension extension, int shift, Indexing indexing) {
    public static final int PC = -1;

    public enum Extension {
        NONE,
        UNSIGNED_WORD,
        SIGNED_WORD
    }

    public enum Indexing {
        /** The base stays as it is. */
        OFFSET,
        /** The base moves, and the access is at its new value. */
        PRE,
        /** The access is at the base, which then moves. */
        POST
    }

    static Address at(int base, long offset, Indexing indexing) {
        return new Address(base, offset, Register.ZERO, Extension.NONE, 0, indexing);
    }

    /** What is added to the base. */
    public long displacement(long indexValue) {
        long extended = switch (extension) {
            case NONE -> indexValue;
            case UNSIGNED_WORD -> indexValue & 0xffff_ffffL;
            case SIGNED_WORD -> (int) indexValue;
        };
        return offset + (extended << shift);
    }
}
