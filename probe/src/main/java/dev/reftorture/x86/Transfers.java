package dev.reftorture.x86;

import dev.reftorture.explorer.program.MemoryOrder;

/** The instructions that move vectors and strings. A vector in memory is two accesses, which is all that x86 promises. */
final class Transfers {
    private Transfers() {}

    static void vector(Instruction instruction, Registers registers) {
        Operand to = instruction.first();
        Operand from = instruction.second();
        long low = registers.get(from);
        switch (instruction.operation()) {
            case MOVE_VECTOR -> {
                long high = registers.getHigh(from);
                registers.set(to, low);
                registers.setHigh(to, high);
            }
            case XOR_VECTOR -> {
                long high = registers.getHigh(from);
                registers.set(to, registers.get(to) ^ low);
                registers.setHigh(to, registers.getHigh(to) ^ high);
            }
            case MOVE_LOW_HALF -> {
                registers.set(to, low);
                if (to.kind() == Operand.Kind.VECTOR) {
                    registers.setHigh(to, 0);
                }
            }
            case MOVE_HIGH_HALF, JOIN_LOW_HALVES -> {
                if (to.isMemory()) {
                    registers.set(to, registers.getHigh(from));
                } else {
                    registers.setHigh(to, low);
                }
            }
            default -> throw new IllegalArgumentException(instruction.operation() + " moves no vector.");
        }
    }

    /** A non-temporal store may pass earlier stores, as a relaxed one may. */
    static void storeUnordered(Instruction instruction, Registers registers) {
        long address = registers.addressOf(instruction.first());
        int size = Math.min(instruction.size(), Long.BYTES);
        registers.guest.store(address, size, registers.get(instruction.second()), MemoryOrder.RELAXED, registers.pc);
        if (instruction.size() > size) {
            registers.guest.store(
                    address + size, size, registers.getHigh(instruction.second()), MemoryOrder.RELAXED, registers.pc);
        }
    }

    /** Does one round, and returns whether the instruction is to run again. */
    static boolean string(Instruction instruction, Registers registers) {
        long[] values = registers.values;
        if (instruction.prefixed() && values[Registers.RCX] == 0) {
            return false;
        }
        boolean compares =
                instruction.operation() == Operation.COMPARE_STRING || instruction.operation() == Operation.SCAN_STRING;
        if (compares) {
            registers.flags.subtract(
                    registers.get(instruction.first()), registers.get(instruction.second()), false, instruction.size());
        } else {
            registers.set(instruction.first(), registers.get(instruction.second()));
        }
        advance(instruction.first(), registers);
        advance(instruction.second(), registers);
        return instruction.prefixed()
                && --values[Registers.RCX] != 0
                && (!compares || registers.flags.holds(instruction.condition()));
    }

    private static void advance(Operand operand, Registers registers) {
        if (operand.isMemory()) {
            registers.values[operand.register()] += registers.backwards ? -operand.size() : operand.size();
        }
    }
}
