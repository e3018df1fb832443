package dev.reftorture.explorer.oracle;

import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.IntToLongFunction;

/** A relation on at most 64 events, sharing no code with the explorer. */
final class Rel {
    private final long[] rows;

    private Rel(long[] rows) {
        this.rows = rows;
    }

    static Rel of(int size, BiPredicate<Integer, Integer> related) {
        long[] rows = new long[size];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < size; b++) {
                rows[a] |= related.test(a, b) ? 1L << b : 0;
            }
        }
        return new Rel(rows);
    }

    private Rel rowwise(IntToLongFunction row) {
        long[] result = new long[rows.length];
        Arrays.setAll(result, row);
        return new Rel(result);
    }

    Rel or(Rel other) {
        return rowwise(a -> rows[a] | other.rows[a]);
    }

    Rel and(Rel other) {
        return rowwise(a -> rows[a] & other.rows[a]);
    }

    Rel minus(Rel other) {
        return rowwise(a -> rows[a] & ~other.rows[a]);
    }

    Rel then(Rel other) {
        return rowwise(a -> {
            long row = 0;
            for (long rest = rows[a]; rest != 0; rest &= rest - 1) {
                row |= other.rows[Long.numberOfTrailingZeros(rest)];
            }
            return row;
        });
    }

    Rel inverse() {
        return of(rows.length, (a, b) -> ((rows[b] >> a) & 1) != 0);
    }

    Rel optional() {
        return rowwise(a -> rows[a] | (1L << a));
    }

    Rel plus() {
        Rel longer = or(then(this));
        return Arrays.equals(longer.rows, rows) ? this : longer.plus();
    }

    Rel star() {
        return plus().optional();
    }

    boolean isEmpty() {
        return Arrays.stream(rows).allMatch(row -> row == 0);
    }

    boolean isIrreflexive() {
        return rowwise(a -> rows[a] & (1L << a)).isEmpty();
    }

    boolean isAcyclic() {
        return plus().isIrreflexive();
    }
}
