package dev.reftorture.explorer.program;

/** Arithmetic on values of 1, 2, 4 or 8 bytes that lie inside wider ones. */
public final class Bytes {
    private Bytes() {}

    public static long truncate(long value, int size) {
        return size >= Long.BYTES ? value : value & ((1L << (Byte.SIZE * size)) - 1);
    }

    public static long signed(long value, int size) {
        int unused = Long.SIZE - Byte.SIZE * size;
        return value << unused >> unused;
    }

    public static long extract(long whole, long offset, int size) {
        return truncate(whole >>> (Byte.SIZE * offset), size);
    }

    public static long insert(long whole, long offset, int size, long part) {
        long mask = truncate(-1L, size) << (Byte.SIZE * offset);
        return (whole & ~mask) | ((part << (Byte.SIZE * offset)) & mask);
    }

    /** The address's distance from the start of its 8-byte word. */
    public static int offsetInWord(long address) {
        return (int) (address & (Long.BYTES - 1));
    }
}
