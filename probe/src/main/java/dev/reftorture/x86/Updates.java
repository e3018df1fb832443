package dev.reftorture.x86;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.probe.cpu.Guest;

/** The instructions that read an operand and write it back. With a lock that is one event, and without it two. */
final class Updates {
    private Updates() {}

    static void update(Instruction instruction, Registers registers) {
        Operation operation = instruction.operation();
        Operand target = instruction.first();
        int size = target.size();
        long operand = registers.get(instruction.second());
        long old;
        long result;
        if (!target.isMemory()) {
            old = registers.get(target);
            result = Arithmetic.apply(operation, old, operand, size, registers.flags);
            handBack(instruction, registers, old);
            registers.set(target, result);
        } else {
            boolean locked = instruction.prefixed() || operation == Operation.EXCHANGE;
            handBack(
                    instruction,
                    registers,
                    inMemory(operation, registers.addressOf(target), size, operand, locked, registers));
        }
    }

    /** A register may name a bit outside the operand, which is then in another word. */
    static void onBit(Instruction instruction, Registers registers) {
        Operand target = instruction.first();
        int size = target.size();
        long number = Bytes.signed(registers.get(instruction.second()), size);
        long bit = 1L << Math.floorMod(number, Byte.SIZE * size);
        boolean writes = instruction.operation() != Operation.TEST_BIT;
        if (!target.isMemory()) {
            long result = Arithmetic.apply(instruction.operation(), registers.get(target), bit, size, registers.flags);
            if (writes) {
                registers.set(target, result);
            }
            return;
        }
        long words = instruction.second().kind() == Operand.Kind.CONSTANT ? 0 : Math.floorDiv(number, Byte.SIZE * size);
        long address = registers.addressOf(target) + words * size;
        if (writes) {
            inMemory(instruction.operation(), address, size, bit, instruction.prefixed(), registers);
        } else {
            registers.flags.carry = (registers.load(address, size) & bit) != 0;
        }
    }

    static void compareExchange(Instruction instruction, Registers registers) {
        Operand target = instruction.first();
        int size = target.size();
        long expected = Bytes.truncate(registers.values[Registers.RAX], size);
        long desired = registers.get(instruction.second());
        long seen =
                target.isMemory() ? compareInMemory(instruction, registers, expected, desired) : registers.get(target);
        registers.flags.subtract(expected, seen, false, size);
        if (seen != expected) {
            registers.set(Registers.RAX, size, seen);
        } else if (!target.isMemory()) {
            registers.set(target, desired);
        }
    }

    static void compareExchangePair(Instruction instruction, Registers registers) {
        long[] values = registers.values;
        boolean wide = instruction.size() == Wide.BYTES;
        long expected = pair(values[Registers.RAX], values[Registers.RDX], wide);
        long seen = compareInMemory(
                instruction, registers, expected, pair(values[Registers.RBX], values[Registers.RCX], wide));
        registers.flags.zero = seen == expected;
        if (seen != expected) {
            values[Registers.RAX] = wide ? Wide.low(seen) : Bytes.truncate(seen, Integer.BYTES);
            values[Registers.RDX] = wide ? Wide.high(seen) : seen >>> Integer.SIZE;
        }
    }

    private static long pair(long low, long high, boolean wide) {
        return wide ? Wide.of(low, high) : Bytes.truncate(low, Integer.BYTES) | high << Integer.SIZE;
    }

    /** Without a lock, one that fails writes back what it saw. */
    private static long compareInMemory(Instruction instruction, Registers registers, long expected, long desired) {
        long address = registers.addressOf(instruction.first());
        int size = instruction.size();
        Guest guest = registers.guest;
        if (instruction.prefixed()) {
            return guest.compare(address, size, expected, desired, MemoryOrder.SEQ_CST, registers.pc)
                    .seen();
        }
        long seen = guest.load(address, size, MemoryOrder.PLAIN, registers.pc);
        guest.store(address, size, seen == expected ? desired : seen, MemoryOrder.PLAIN, registers.pc);
        return seen;
    }

    private static void handBack(Instruction instruction, Registers registers, long old) {
        if (instruction.operation() == Operation.EXCHANGE || instruction.operation() == Operation.EXCHANGE_AND_ADD) {
            registers.set(instruction.second(), old);
        }
    }

    /** Returns the value before. */
    private static long inMemory(
            Operation operation, long address, int size, long operand, boolean locked, Registers registers) {
        long old = locked ? locked(operation, address, size, operand, registers) : registers.load(address, size);
        long result = Arithmetic.apply(operation, old, operand, size, registers.flags);
        if (!locked) {
            registers.store(address, size, result);
        }
        return old;
    }

    private static long locked(Operation operation, long address, int size, long operand, Registers registers) {
        if (operation == Operation.NEGATE) {
            return negate(address, size, registers);
        }
        Operator operator = switch (operation) {
            case ADD, ADD_WITH_CARRY, EXCHANGE_AND_ADD, INCREMENT -> Operator.ADD;
            case SUBTRACT, SUBTRACT_WITH_BORROW, DECREMENT -> Operator.SUB;
            case AND, CLEAR_BIT -> Operator.AND;
            case OR, SET_BIT -> Operator.OR;
            case XOR, NOT, FLIP_BIT -> Operator.XOR;
            case EXCHANGE -> Operator.EXCHANGE;
            default -> throw new IllegalArgumentException(operation + " takes no lock.");
        };
        long amount = switch (operation) {
            case ADD_WITH_CARRY, SUBTRACT_WITH_BORROW -> operand + (registers.flags.carry ? 1 : 0);
            case INCREMENT, DECREMENT -> 1;
            case NOT -> -1;
            case CLEAR_BIT -> ~operand;
            default -> operand;
        };
        return registers.guest.update(operator, address, size, amount, MemoryOrder.SEQ_CST, registers.pc);
    }

    private static long negate(long address, int size, Registers registers) {
        Exchange exchange = new Exchange(false, 0);
        while (!exchange.succeeded()) {
            exchange = registers.guest.compare(
                    address, size, exchange.seen(), -exchange.seen(), MemoryOrder.SEQ_CST, registers.pc);
        }
        return exchange.seen();
    }
}
