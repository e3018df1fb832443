package dev.reftorture.explorer.program;

import java.math.BigInteger;

/** An immutable set of one actor's reads: those that a value was computed from. */
public record Reads(BigInteger bits) {
    public static final Reads NONE = new Reads(BigInteger.ZERO);

    public Reads and(Reads other) {
        if (other.isEmpty()) {
            return this;
        }
        return isEmpty() ? other : new Reads(bits.or(other.bits));
    }

    public boolean isEmpty() {
        return bits.signum() == 0;
    }
}
