package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.MemoryOrder;
import java.util.Set;

/**
 * An event of a candidate execution. An initial write has thread -1.
 *
 * @param index that of its instruction
 * @param branches the instructions whose registers the thread has branched on so far
 */
record Effect(
        int thread,
        int index,
        Instruction instruction,
        Type type,
        long value,
        MemoryOrder order,
        Set<Integer> branches) {
    enum Type {
        READ,
        WRITE,
        FENCE
    }

    boolean isRead() {
        return type == Type.READ;
    }

    boolean isWrite() {
        return type == Type.WRITE;
    }

    boolean isFence() {
        return type == Type.FENCE;
    }

    int location() {
        return instruction.location();
    }

    boolean isUpdate() {
        return instruction.kind().reads() && instruction.kind().writes();
    }
}
