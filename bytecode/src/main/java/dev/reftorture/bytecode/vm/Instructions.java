package dev.reftorture.bytecode.vm;

import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.DiscontinuedInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.NopInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.classfile.instruction.ThrowInstruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes each instruction into a step. */
final class Instructions {
    private Instructions() {}

    /** The frame is the first to reach it. */
    static Step link(Instruction instruction, Code code, Frame first) {
        return switch (instruction) {
            case LoadInstruction load -> load(load.typeKind(), load.slot());
            case StoreInstruction store -> store(store.typeKind(), store.slot());
            case IncrementInstruction increment -> increment(increment.slot(), increment.constant());
            case ConstantInstruction constant ->
                constant(constant.typeKind(), first.thread.vm.constant(constant.constantValue(), first.thread));
            case StackInstruction stack -> stack(stack.opcode());
            case OperatorInstruction operator
            when operator.opcode() != Opcode.ARRAYLENGTH -> Arithmetic.operator(operator);
            case ConvertInstruction convert ->
                frame -> frame.push(
                        convert.toType(),
                        Arithmetic.convert(frame.pop(convert.fromType()), convert.fromType(), convert.toType()));
            case BranchInstruction branch -> branch(branch.opcode(), code.indexOf(branch.target()));
            case TableSwitchInstruction table -> choice(table.cases(), table.defaultTarget(), code);
            case LookupSwitchInstruction lookup -> choice(lookup.cases(), lookup.defaultTarget(), code);
            case ReturnInstruction exit -> exit(exit.typeKind());
            case ThrowInstruction _ ->
                frame -> {
                    throw new JavaException(frame.thread.object(frame.pop()).handle);
                };
            case NopInstruction _ -> _ -> {};
            case DiscontinuedInstruction _ -> throw first.thread.cannotSee("a subroutine of an old class file");
            default -> ObjectInstructions.link(instruction, first);
        };
    }

    private static Step load(TypeKind kind, int slot) {
        return frame -> frame.push(kind, frame.slots[slot]);
    }

    private static Step store(TypeKind kind, int slot) {
        return frame -> frame.slots[slot] = frame.pop(kind);
    }

    private static Step increment(int slot, int amount) {
        return frame -> frame.slots[slot] = (int) (frame.slots[slot] + amount);
    }

    private static Step constant(TypeKind kind, long value) {
        return frame -> frame.push(kind, value);
    }

    private static Step exit(TypeKind kind) {
        return frame -> {
            frame.result = frame.pop(kind);
            frame.next = Frame.RETURNED;
        };
    }

    private static Step stack(Opcode opcode) {
        return switch (opcode) {
            case POP -> frame -> frame.top--;
            case POP2 -> frame -> frame.top -= 2;
            case DUP -> frame -> frame.push(frame.slots[frame.top - 1]);
            case DUP_X1 -> duplicate(1, 1);
            case DUP_X2 -> duplicate(1, 2);
            case DUP2 -> duplicate(2, 0);
            case DUP2_X1 -> duplicate(2, 1);
            case DUP2_X2 -> duplicate(2, 2);
            default ->
                frame -> {
                    long upper = frame.pop();
                    long lower = frame.pop();
                    frame.push(upper);
                    frame.push(lower);
                };
        };
    }

    /** Puts a copy of the top slots under so many more. */
    private static Step duplicate(int copied, int under) {
        return frame -> {
            int bottom = frame.top - copied - under;
            System.arraycopy(frame.slots, bottom, frame.slots, bottom + copied, copied + under);
            System.arraycopy(frame.slots, frame.top, frame.slots, bottom, copied);
            frame.top += copied;
        };
    }

    private static Step branch(Opcode opcode, int target) {
        if (opcode == Opcode.GOTO || opcode == Opcode.GOTO_W) {
            return frame -> frame.jump(target);
        }
        boolean twoOperands = opcode.name().startsWith("IF_");
        return frame -> {
            long right = twoOperands ? frame.pop() : 0;
            long left = frame.pop();
            if (switch (opcode) {
                case IFEQ, IFNULL, IF_ICMPEQ, IF_ACMPEQ -> left == right;
                case IFLT, IF_ICMPLT -> left < right;
                case IFLE, IF_ICMPLE -> left <= right;
                case IFGT, IF_ICMPGT -> left > right;
                case IFGE, IF_ICMPGE -> left >= right;
                default -> left != right;
            }) {
                frame.jump(target);
            }
        };
    }

    private static Step choice(List<SwitchCase> cases, Label otherwise, Code code) {
        Map<Integer, Integer> targets = new HashMap<>();
        cases.forEach(each -> targets.put(each.caseValue(), code.indexOf(each.target())));
        int fallback = code.indexOf(otherwise);
        return frame -> frame.jump(targets.getOrDefault((int) frame.pop(), fallback));
    }
}
