package dev.reftorture.aarch64.isa;

/** Numbers each 64-bit piece of a core's state. X0 to X30 keep their own numbers. */
public final class Register {
    public static final int LINK = 30;
    public static final int SP = 31;
    public static final int FLAGS = 32;

    /** Reads as 0, and forgets what is written to it. */
    public static final int ZERO = 33;

    /** Each vector register is two pieces, the low half first. */
    public static final int FIRST_VECTOR = 34;

    public static final int COUNT = FIRST_VECTOR + 2 * 32;

    private Register() {}

    /** Takes a field in which 31 means the zero register. */
    public static int orZero(int field) {
        return field == SP ? ZERO : field;
    }

    /** The low half. A list of vector registers wraps around. */
    static int vector(int field) {
        return FIRST_VECTOR + 2 * (field % 32);
    }
}
