package dev.reftorture.aarch64.isa;

import java.util.List;

/**
 * Up to 8 bytes that move between memory and one register. An instruction's lanes follow each other in memory.
 *
 * @param shift where the bytes stand in the register, in bits
 * @param fill what a load does to the register's other bits
 */
public record Lane(int register, int size, int shift, Fill fill) {
    public enum Fill {
        ZEROS,
        SIGN_TO_32,
        SIGN_TO_64,
        /** Zeros, in the high half of a vector register too. */
        ZEROS_TO_128,
        KEEP,
        REPEAT_TO_64,
        REPEAT_TO_128
    }

    static Lane general(int field, int size, Fill fill) {
        return new Lane(Register.orZero(field), size, 0, fill);
    }

    /** Only each half of a 16-byte access is single-copy atomic. */
    static List<Lane> vector(int field, int size) {
        int low = Register.vector(field);
        return size <= Long.BYTES
                ? List.of(new Lane(low, size, 0, Fill.ZEROS_TO_128))
                : List.of(new Lane(low, Long.BYTES, 0, Fill.ZEROS), new Lane(low + 1, Long.BYTES, 0, Fill.ZEROS));
    }

    /** The register after a load of this zero-extended value. */
    public long loaded(long value, long before) {
        int unused = Long.SIZE - Byte.SIZE * size;
        long mask = -1L >>> unused;
        return switch (fill) {
            case ZEROS, ZEROS_TO_128 -> value;
            case SIGN_TO_32 -> (value << unused >> unused) & 0xffff_ffffL;
            case SIGN_TO_64 -> value << unused >> unused;
            case KEEP -> (before & ~(mask << shift)) | value << shift;
            case REPEAT_TO_64, REPEAT_TO_128 -> value * Long.divideUnsigned(-1L, mask);
        };
    }
}
