package dev.reftorture.x86;

import dev.reftorture.probe.link.Stub;
import org.jspecify.annotations.Nullable;

/**
 * A decoded instruction, with its operands in Intel's order.
 *
 * @param condition one of iced's {@code ConditionCode}s. A repeated string instruction goes on while it holds
 * @param prefixed whether it is locked or, for a string instruction, repeated
 * @param aligned whether its operand in memory must lie at a multiple of its size
 */
record Instruction(
        long address,
        long next,
        Operation operation,
        Operand first,
        Operand second,
        Operand third,
        int condition,
        boolean prefixed,
        boolean aligned,
        @Nullable Stub stub,
        HostProcessor.@Nullable Step onHost) {

    static Instruction of(long address, Operation operation, @Nullable Stub stub) {
        return new Instruction(
                address, address, operation, Operand.NONE, Operand.NONE, Operand.NONE, 0, false, false, stub, null);
    }

    int size() {
        return first.size();
    }
}
