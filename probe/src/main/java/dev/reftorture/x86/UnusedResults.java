package dev.reftorture.x86;

import dev.reftorture.probe.cpu.Caller;
import dev.reftorture.probe.cpu.Liveness;
import dev.reftorture.probe.cpu.Liveness.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** Tells whether the code uses what a call returns. */
final class UnusedResults {
    private final LongFunction<Instruction> code;
    private final Map<Caller, Boolean> known = new HashMap<>();

    UnusedResults(LongFunction<Instruction> code) {
        this.code = code;
    }

    /** Takes the call that is running. */
    boolean isUnused(Caller call) {
        return known.computeIfAbsent(call, _ -> {
            List<Long> returns = call.chain().map(pc -> code.apply(pc).next()).toList();
            return Liveness.isDead(
                    returns.getFirst(), returns.subList(1, returns.size()), true, pc -> step(code.apply(pc)));
        });
    }

    private static Step step(Instruction instruction) {
        Operand first = instruction.first();
        Operand second = instruction.second();
        boolean isTheTarget = first.kind() == Operand.Kind.GENERAL
                && first.register() == Registers.RAX
                && first.size() >= Integer.BYTES;
        Step onward = mentions(first) || mentions(second) ? Step.Final.READS : Step.GoesOn.at(instruction.next());
        return switch (instruction.operation()) {
            case MOVE, MOVE_SIGNED, ADDRESS_OF, POP ->
                isTheTarget && !mentions(second) ? Step.Final.OVERWRITES : onward;
            case XOR -> isTheTarget && first.equals(second) ? Step.Final.OVERWRITES : onward;
            case ADD,
                    SUBTRACT,
                    AND,
                    OR,
                    INCREMENT,
                    DECREMENT,
                    COMPARE,
                    TEST,
                    SHIFT_LEFT,
                    SHIFT_RIGHT,
                    SHIFT_RIGHT_SIGNED,
                    PUSH,
                    LEAVE -> onward;
            case NOTHING -> Step.GoesOn.at(instruction.next());
            case JUMP_IF -> new Step.GoesOn(instruction.next(), first.value());
            case JUMP -> first.kind() == Operand.Kind.CONSTANT ? Step.GoesOn.at(first.value()) : intoALibrary(first);
            case CALL ->
                first.kind() == Operand.Kind.CONSTANT
                        ? new Step.Calls(first.value(), instruction.next())
                        : intoALibrary(first);
            case RETURN -> new Step.Returns();
            default -> Step.Final.READS;
        };
    }

    /** A jump through the linker's table leads to a function, which does not take or keep the register. */
    private static Step intoALibrary(Operand target) {
        return target.isMemory() && target.register() == Registers.ZERO && target.index() == Registers.ZERO
                ? Step.Final.OVERWRITES
                : Step.Final.READS;
    }

    private static boolean mentions(Operand operand) {
        return operand.register() == Registers.RAX || operand.index() == Registers.RAX;
    }
}
