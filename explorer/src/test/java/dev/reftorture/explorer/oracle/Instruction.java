package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.MemoryOrder;

/**
 * One operation of a random program. Each has a register of its own, and names the registers that it depends on by
 * their instructions' indices, or with -1 none.
 *
 * @param guard runs only if this register holds {@code value}
 * @param data stores this register in place of {@code value}
 */
public record Instruction(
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
    public static final int VALUES = 4;

    public enum Kind {
        LOAD,
        STORE,
        FENCE,
        XOR,
        SWAP,
        COMPARE,
        WEAK_COMPARE,
        EXCLUSIVE_PAIR,
        COMPARE_AND_SET,
        WEAK_COMPARE_AND_SET,
        LOCK,
        UNLOCK,
        /** A load that waits until it sees 1. */
        AWAIT;

        public boolean reads() {
            return this != STORE && this != FENCE && this != UNLOCK;
        }

        public boolean writes() {
            return this != LOAD && this != AWAIT && this != FENCE;
        }

        /** Its register says whether it wrote, and not what it saw. */
        boolean reportsSuccess() {
            return this == COMPARE_AND_SET || this == WEAK_COMPARE_AND_SET;
        }

        boolean compares() {
            return this == COMPARE || this == WEAK_COMPARE || reportsSuccess();
        }
    }

    public Instruction withOrder(MemoryOrder other) {
        return new Instruction(kind, location, other, other.onFailure(), value, expected, guard, data, address);
    }

    boolean isSkipped(long[] registers) {
        return guard >= 0 && registers[guard] != expected;
    }

    long operand(long[] registers) {
        return data >= 0 ? registers[data] : value;
    }
}
