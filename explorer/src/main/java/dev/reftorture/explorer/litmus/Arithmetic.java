package dev.reftorture.explorer.litmus;

/** C's operators, on 64 bits. A value is narrowed when it is assigned. */
final class Arithmetic {
    private Arithmetic() {}

    static long unary(Token operator, long operand) {
        return switch (operator.text()) {
            case "-" -> -operand;
            case "~" -> ~operand;
            case "!" -> truth(operand == 0);
            default -> operand;
        };
    }

    /** The divisor is not zero. */
    static long binary(Token operator, long left, long right) {
        return switch (operator.text()) {
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            case "/" -> left / right;
            case "%" -> left % right;
            case "&" -> left & right;
            case "|" -> left | right;
            case "^" -> left ^ right;
            case "<<" -> left << right;
            case ">>" -> left >> right;
            case "==" -> truth(left == right);
            case "!=" -> truth(left != right);
            case "<" -> truth(left < right);
            case ">" -> truth(left > right);
            case "<=" -> truth(left <= right);
            case ">=" -> truth(left >= right);
            case "&&" -> truth(left != 0 && right != 0);
            case "||" -> truth(left != 0 || right != 0);
            default -> throw operator.unexpected("an operator");
        };
    }

    static long truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
