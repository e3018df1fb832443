package dev.reftorture.x86;

import dev.reftorture.explorer.program.Bytes;
import java.math.BigInteger;

/** The instructions that compute on integers. */
final class Arithmetic {
    private Arithmetic() {}

    /** The result of an instruction that replaces its first operand, which holds {@code old}. Sets the flags. */
    static long apply(Operation operation, long old, long operand, int size, Flags flags) {
        boolean carry = flags.carry;
        return switch (operation) {
            case ADD, EXCHANGE_AND_ADD -> flags.add(old, operand, false, size);
            case ADD_WITH_CARRY -> flags.add(old, operand, carry, size);
            case SUBTRACT, COMPARE -> flags.subtract(old, operand, false, size);
            case SUBTRACT_WITH_BORROW -> flags.subtract(old, operand, carry, size);
            case AND, TEST -> flags.ofLogic(old & operand, size);
            case OR -> flags.ofLogic(old | operand, size);
            case XOR -> flags.ofLogic(old ^ operand, size);
            case NEGATE -> flags.subtract(0, old, false, size);
            case NOT -> ~old;
            case EXCHANGE -> operand;
            case INCREMENT, DECREMENT -> {
                long result = operation == Operation.INCREMENT
                        ? flags.add(old, 1, false, size)
                        : flags.subtract(old, 1, false, size);
                flags.carry = carry;
                yield result;
            }
            case TEST_BIT, SET_BIT, CLEAR_BIT, FLIP_BIT -> onBit(operation, old, operand, flags);
            case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_SIGNED ->
                shift(operation, old, (int) operand & (size == Long.BYTES ? 63 : 31), size, flags);
            default -> throw new IllegalArgumentException(operation + " does not replace one operand.");
        };
    }

    static void multiply(Instruction instruction, Registers registers) {
        int size = instruction.size();
        long left = Bytes.signed(registers.get(instruction.second()), size);
        long right = Bytes.signed(registers.get(instruction.third()), size);
        long product = left * right;
        registers.flags.carry =
                Math.multiplyHigh(left, right) != product >> 63 || Bytes.signed(product, size) != product;
        registers.flags.overflow = registers.flags.carry;
        registers.set(instruction.first(), product);
    }

    static void multiplyWide(Instruction instruction, Registers registers, boolean signed) {
        int size = instruction.size();
        long left = extend(registers.values[Registers.RAX], size, signed);
        long right = extend(registers.get(instruction.first()), size, signed);
        long low = left * right;
        long high = size < Long.BYTES
                ? low >> (Byte.SIZE * size)
                : signed ? Math.multiplyHigh(left, right) : Math.unsignedMultiplyHigh(left, right);
        registers.flags.carry = Bytes.signed(high, size) != (signed ? Bytes.signed(low, size) >> 63 : 0);
        registers.flags.overflow = registers.flags.carry;
        setPair(registers, size, low, high);
    }

    static void divide(Instruction instruction, Registers registers, boolean signed) {
        int size = instruction.size();
        int bits = Byte.SIZE * size;
        long high = size == 1 ? registers.values[Registers.RAX] >>> Byte.SIZE : registers.values[Registers.RDX];
        BigInteger dividend =
                number(high, size, signed).shiftLeft(bits).add(number(registers.values[Registers.RAX], size, false));
        BigInteger divisor = number(registers.get(instruction.first()), size, signed);
        BigInteger[] result = divisor.signum() == 0 ? null : dividend.divideAndRemainder(divisor);
        if (result == null || result[0].bitLength() > (signed ? bits - 1 : bits)) {
            throw registers.guest.fatal("a crash with SIGFPE", instruction.address());
        }
        setPair(registers, size, result[0].longValue(), result[1].longValue());
    }

    /** The operand is a mask that has the one bit. */
    private static long onBit(Operation operation, long old, long bit, Flags flags) {
        flags.carry = (old & bit) != 0;
        return switch (operation) {
            case SET_BIT -> old | bit;
            case CLEAR_BIT -> old & ~bit;
            case FLIP_BIT -> old ^ bit;
            default -> old;
        };
    }

    private static long shift(Operation operation, long old, int count, int size, Flags flags) {
        if (count == 0) {
            return old;
        }
        long value = operation == Operation.SHIFT_RIGHT_SIGNED ? Bytes.signed(old, size) : old;
        long result = switch (operation) {
            case SHIFT_LEFT -> value << count;
            case SHIFT_RIGHT -> value >>> count;
            default -> value >> count;
        };
        flags.describe(result, size);
        flags.carry = operation == Operation.SHIFT_LEFT
                ? Bytes.signed(value << (count - 1), size) < 0
                : ((value >> (count - 1)) & 1) != 0;
        flags.overflow = operation == Operation.SHIFT_LEFT
                ? flags.sign != flags.carry
                : operation == Operation.SHIFT_RIGHT && Bytes.signed(old, size) < 0;
        return result;
    }

    private static void setPair(Registers registers, int size, long low, long high) {
        if (size == 1) {
            registers.set(Registers.RAX, Short.BYTES, (low & 0xff) | high << Byte.SIZE);
        } else {
            registers.set(Registers.RAX, size, low);
            registers.set(Registers.RDX, size, high);
        }
    }

    private static long extend(long value, int size, boolean signed) {
        return signed ? Bytes.signed(value, size) : Bytes.truncate(value, size);
    }

    private static BigInteger number(long value, int size, boolean signed) {
        BigInteger number = BigInteger.valueOf(extend(value, size, signed));
        return signed || number.signum() >= 0 ? number : number.add(BigInteger.ONE.shiftLeft(Long.SIZE));
    }
}
