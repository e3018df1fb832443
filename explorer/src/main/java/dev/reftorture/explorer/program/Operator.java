package dev.reftorture.explorer.program;

/** What a read-modify-write does. Minimum and maximum are signed unless they say otherwise. */
public enum Operator {
    EXCHANGE,
    ADD,
    SUB,
    AND,
    OR,
    XOR,
    NAND,
    MIN,
    MAX,
    UNSIGNED_MIN,
    UNSIGNED_MAX;

    /** The value to write. Only the low {@code size} bytes of the arguments and of the result count. */
    public long apply(long old, long operand, int size) {
        if (size == Wide.BYTES) {
            return Wide.apply(this, old, operand);
        }
        int unused = Long.SIZE - Byte.SIZE * size;
        return switch (this) {
            case EXCHANGE -> operand;
            case ADD -> old + operand;
            case SUB -> old - operand;
            case AND -> old & operand;
            case OR -> old | operand;
            case XOR -> old ^ operand;
            case NAND -> ~(old & operand);
            case MIN -> old << unused <= operand << unused ? old : operand;
            case MAX -> old << unused >= operand << unused ? old : operand;
            case UNSIGNED_MIN -> Long.compareUnsigned(old << unused, operand << unused) <= 0 ? old : operand;
            case UNSIGNED_MAX -> Long.compareUnsigned(old << unused, operand << unused) >= 0 ? old : operand;
        };
    }
}
