package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.MemoryOrder;

/**
 * One operation of a random program. Each has a register of its own, and names the registers that it depends on by
 * their instructions' indices, or with -1 none.
 *
 * @param guard runs only if this register holds {@code value}
 * @param data stores this register in place of {@code value}
 */
record Instruction(
        Kind kind,
        int location,
        MemoryOrder order,
        MemoryOrder failure,
        int value,
        int expected,
        int guard,
        int data,
        int address) {
    /** Every value in memory is below this. */
    static final int VALUES = 4;

    enum Kind {
        LOAD,
        STORE,
        FENCE,
        XOR,
        SWAP,
        COMPARE,
        WEAK_COMPARE,
        EXCLUSIVE_PAIR;

        boolean reads() {
            return this != STORE && this != FENCE;
        }

        boolean compares() {
            return this == COMPARE || this == WEAK_COMPARE;
        }
    }

    boolean isSkipped(long[] registers) {
        return guard >= 0 && registers[guard] != expected;
    }

    long operand(long[] registers) {
        return data >= 0 ? registers[data] : value;
    }
}
