package dev.reftorture.x86;

import com.github.icedland.iced.x86.ConditionCode;

/** The status flags, but for the one that only decimal arithmetic reads. Each sum sets them and returns its result. */
final class Flags {
    private static final int CARRY = 0x1;
    private static final int PARITY = 0x4;
    private static final int ZERO = 0x40;
    private static final int SIGN = 0x80;
    private static final int OVERFLOW = 0x800;

    boolean carry;
    boolean zero;
    boolean sign;
    boolean overflow;

    /** The parity flag is set if this has an even number of ones. */
    private byte lowByte = 1;

    long add(long left, long right, boolean carryIn, int size) {
        int unused = Long.SIZE - Byte.SIZE * size;
        long x = left << unused;
        long y = right << unused;
        long sum = x + y + (carryIn ? 1L << unused : 0);
        carry = ((x & y) | ((x | y) & ~sum)) < 0;
        overflow = ((x ^ sum) & (y ^ sum)) < 0;
        return describe(sum >> unused, size);
    }

    long subtract(long left, long right, boolean borrow, int size) {
        int unused = Long.SIZE - Byte.SIZE * size;
        long x = left << unused;
        long y = right << unused;
        long difference = x - y - (borrow ? 1L << unused : 0);
        carry = ((~x & y) | ((~x | y) & difference)) < 0;
        overflow = ((x ^ y) & (x ^ difference)) < 0;
        return describe(difference >> unused, size);
    }

    long ofLogic(long result, int size) {
        carry = false;
        overflow = false;
        return describe(result, size);
    }

    /** Sets the flags that depend on the result alone. */
    long describe(long result, int size) {
        long aligned = result << (Long.SIZE - Byte.SIZE * size);
        zero = aligned == 0;
        sign = aligned < 0;
        lowByte = (byte) result;
        return result;
    }

    boolean holds(int condition) {
        return switch (condition) {
            case ConditionCode.O -> overflow;
            case ConditionCode.NO -> !overflow;
            case ConditionCode.B -> carry;
            case ConditionCode.AE -> !carry;
            case ConditionCode.E -> zero;
            case ConditionCode.NE -> !zero;
            case ConditionCode.BE -> carry || zero;
            case ConditionCode.A -> !carry && !zero;
            case ConditionCode.S -> sign;
            case ConditionCode.NS -> !sign;
            case ConditionCode.P -> parity();
            case ConditionCode.NP -> !parity();
            case ConditionCode.L -> sign != overflow;
            case ConditionCode.GE -> sign == overflow;
            case ConditionCode.LE -> zero || sign != overflow;
            case ConditionCode.G -> !zero && sign == overflow;
            default -> throw new IllegalArgumentException("No condition has the number " + condition);
        };
    }

    /** As {@code pushf} lays them out. */
    long packed() {
        return (carry ? CARRY : 0)
                | (parity() ? PARITY : 0)
                | (zero ? ZERO : 0)
                | (sign ? SIGN : 0)
                | (overflow ? OVERFLOW : 0);
    }

    void unpack(long packed) {
        carry = (packed & CARRY) != 0;
        lowByte = (byte) ((packed & PARITY) != 0 ? 0 : 1);
        zero = (packed & ZERO) != 0;
        sign = (packed & SIGN) != 0;
        overflow = (packed & OVERFLOW) != 0;
    }

    private boolean parity() {
        return Integer.bitCount(lowByte & 0xff) % 2 == 0;
    }
}
