package dev.reftorture.explorer.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Values of 16 bytes. Each distinct one gets a number, which stands for it wherever a value is a {@code long}. So equal
 * values have equal numbers, and 0 is all zeros.
 */
public final class Wide {
    public static final int BYTES = 16;

    private record Halves(long low, long high) {}

    private static final List<Halves> VALUES = new ArrayList<>(List.of(new Halves(0, 0)));
    private static final Map<Halves, Integer> NUMBERS = new HashMap<>(Map.of(VALUES.getFirst(), 0));

    private Wide() {}

    public static synchronized long of(long low, long high) {
        return NUMBERS.computeIfAbsent(new Halves(low, high), halves -> {
            VALUES.add(halves);
            return VALUES.size() - 1;
        });
    }

    public static synchronized long low(long value) {
        return VALUES.get((int) value).low;
    }

    public static synchronized long high(long value) {
        return VALUES.get((int) value).high;
    }

    static long apply(Operator operator, long old, long operand) {
        long low = operator.apply(low(old), low(operand), Long.BYTES);
        long carry = switch (operator) {
            case ADD -> Long.compareUnsigned(low, low(old)) < 0 ? 1 : 0;
            case SUB -> Long.compareUnsigned(low, low(old)) > 0 ? -1 : 0;
            case EXCHANGE, AND, OR, XOR, NAND -> 0;
            case MIN, MAX, UNSIGNED_MIN, UNSIGNED_MAX ->
                throw new IllegalArgumentException(operator + " takes at most 8 bytes");
        };
        return of(low, operator.apply(high(old), high(operand), Long.BYTES) + carry);
    }
}
