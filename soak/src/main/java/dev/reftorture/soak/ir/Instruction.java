package dev.reftorture.soak.ir;

import java.util.List;

/**
 * One step of a block.
 *
 * @param result the variable that it defines; empty for a counting operation
 */
public record Instruction(String result, Op op, List<String> operands) {
    public Instruction withOperands(List<String> others) {
        return new Instruction(result, op, others);
    }

    public Instruction withOp(Op other) {
        return new Instruction(result, other, operands);
    }
}
