package dev.reftorture.bytecode.vm;

import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.util.function.LongBinaryOperator;

/** The instructions that compute. */
public final class Arithmetic {
    private Arithmetic() {}

    static Step operator(OperatorInstruction instruction) {
        TypeKind kind = instruction.typeKind();
        String operator = instruction.opcode().name().substring(1);
        if (operator.equals("NEG")) {
            long sign = kind == TypeKind.FLOAT ? Integer.MIN_VALUE : Long.MIN_VALUE;
            return frame ->
                    frame.push(kind, Slot.extend(kind, isFloating(kind) ? frame.pop(kind) ^ sign : -frame.pop(kind)));
        }
        TypeKind second = operator.contains("SH") ? TypeKind.INT : kind;
        TypeKind result = operator.startsWith("CMP") ? TypeKind.INT : kind;
        boolean divides = !isFloating(kind) && (operator.equals("DIV") || operator.equals("REM"));
        LongBinaryOperator operation = isFloating(kind) ? floating(operator, kind) : integral(operator, kind);
        return frame -> {
            long right = frame.pop(second);
            if (divides && right == 0) {
                throw frame.thread.raise("java/lang/ArithmeticException", "/ by zero");
            }
            frame.push(result, Slot.extend(result, operation.applyAsLong(frame.pop(kind), right)));
        };
    }

    public static long convert(long value, TypeKind from, TypeKind to) {
        if (isFloating(from)) {
            double number = toDouble(value, from);
            return isFloating(to)
                    ? fromDouble(number, to)
                    : to == TypeKind.LONG ? (long) number : Slot.extend(to, (int) number);
        }
        return to == TypeKind.FLOAT
                ? Float.floatToRawIntBits((float) value)
                : to == TypeKind.DOUBLE ? Double.doubleToRawLongBits((double) value) : Slot.extend(to, value);
    }

    public static boolean isFloating(TypeKind kind) {
        return kind == TypeKind.FLOAT || kind == TypeKind.DOUBLE;
    }

    public static double toDouble(long bits, TypeKind kind) {
        return kind == TypeKind.FLOAT ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
    }

    public static long fromDouble(double number, TypeKind kind) {
        return kind == TypeKind.FLOAT ? Float.floatToRawIntBits((float) number) : Double.doubleToRawLongBits(number);
    }

    /** A primitive as Java prints it. */
    public static String text(long value, TypeKind kind) {
        return switch (kind) {
            case BOOLEAN -> String.valueOf(value != 0);
            case CHAR -> String.valueOf((char) value);
            case FLOAT -> String.valueOf((float) toDouble(value, kind));
            case DOUBLE -> String.valueOf(toDouble(value, kind));
            default -> String.valueOf(value);
        };
    }

    private static LongBinaryOperator integral(String operator, TypeKind kind) {
        int distance = kind == TypeKind.LONG ? Long.SIZE - 1 : Integer.SIZE - 1;
        long bits = kind == TypeKind.LONG ? -1 : 0xFFFF_FFFFL;
        return switch (operator) {
            case "ADD" -> Long::sum;
            case "SUB" -> (left, right) -> left - right;
            case "MUL" -> (left, right) -> left * right;
            case "DIV" -> (left, right) -> left / right;
            case "REM" -> (left, right) -> left % right;
            case "AND" -> (left, right) -> left & right;
            case "OR" -> (left, right) -> left | right;
            case "XOR" -> (left, right) -> left ^ right;
            case "SHL" -> (left, right) -> left << (right & distance);
            case "SHR" -> (left, right) -> left >> (right & distance);
            case "USHR" -> (left, right) -> (left & bits) >>> (right & distance);
            default -> Long::compare;
        };
    }

    /** A double has more than twice a float's precision, so rounding twice gives what a float operation would. */
    private static LongBinaryOperator floating(String operator, TypeKind kind) {
        return (one, other) -> {
            double left = toDouble(one, kind);
            double right = toDouble(other, kind);
            return switch (operator) {
                case "ADD" -> fromDouble(left + right, kind);
                case "SUB" -> fromDouble(left - right, kind);
                case "MUL" -> fromDouble(left * right, kind);
                case "DIV" -> fromDouble(left / right, kind);
                case "REM" -> fromDouble(left % right, kind);
                case "CMPL" -> left > right ? 1 : left == right ? 0 : -1;
                default -> left < right ? -1 : left == right ? 0 : 1;
            };
        };
    }
}
