package dev.reftorture.soak.perceus;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The closure-capture exception. */
record Captures(IrProgram program, Ownership ownership, Rulebook rules) {
    /** Marks the captures that the closure at this index may borrow. Any other instruction comes back as it is. */
    Instruction lend(Block block, int index, Set<String> liveOut) {
        Instruction instruction = block.body().get(index);
        if (!(instruction.op() instanceof Op.Closure(var function, var _))
                || liveOut.contains(instruction.result())
                || !(isMerelyCalled(instruction.result(), block) || rules.is(Mutant.Broken.CAPTURE_ESCAPES))) {
            return instruction;
        }
        List<Parameter> parameters = program.function(function).parameters();
        Set<Integer> lent = new TreeSet<>();
        for (int capture = 0; capture < instruction.operands().size(); capture++) {
            if (ownership.isBorrowedDerived(instruction.operands().get(capture))
                    && (parameters.get(capture).borrowed() || rules.is(Mutant.Broken.CAPTURE_FOR_OWNED))
                    && rules.fires(Rule.CAPTURE_EXCEPTION)) {
                lent.add(capture);
            }
        }
        return instruction.withOp(new Op.Closure(function, lent));
    }

    /** The instruction as it is emitted. */
    Instruction emitted(Instruction instruction) {
        return rules.is(Mutant.Broken.CAPTURE_DROPPED) && instruction.op() instanceof Op.Closure(var function, var _)
                ? instruction.withOp(new Op.Closure(function, Set.of()))
                : instruction;
    }

    /** Dying in its block is not enough: a closure that is stored, passed on or returned there outlives the loan. */
    private static boolean isMerelyCalled(String closure, Block block) {
        return !block.exit().variables().contains(closure)
                && block.body().stream()
                        .allMatch(user -> user.operands().lastIndexOf(closure) < (user.op() == Op.Plain.APPLY ? 1 : 0));
    }
}
