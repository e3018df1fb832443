package dev.reftorture.x86;

/**
 * A register, a place in memory or a constant.
 *
 * @param register its number in {@link Registers}, or for memory that of the base
 * @param value the constant, or the displacement
 */
record Operand(Kind kind, int size, int register, int index, int scale, long value) {
    static final Operand NONE = constant(0, Long.BYTES);

    enum Kind {
        GENERAL,
        /** {@code ah} and its kin. */
        SECOND_BYTE,
        VECTOR,
        CONSTANT,
        MEMORY,
        /** Memory at a distance from the thread pointer. */
        THREAD_MEMORY,
        /** Memory whose address is cut to 32 bits. */
        LOW_MEMORY
    }

    static Operand constant(long value, int size) {
        return new Operand(Kind.CONSTANT, size, Registers.ZERO, Registers.ZERO, 0, value);
    }

    static Operand register(Kind kind, int size, int number) {
        return new Operand(kind, size, number, Registers.ZERO, 0, 0);
    }

    static Operand general(int size, int number) {
        return register(Kind.GENERAL, size, number);
    }

    boolean isMemory() {
        return kind.compareTo(Kind.MEMORY) >= 0;
    }
}
