package dev.reftorture.probe;

import dev.reftorture.explorer.program.Addresses;
import java.util.List;

/** Translates pointers into memory that is not at its usual address. In most processes there is none. */
record Displacements(List<Placement> moved) implements Addresses {
    /** Code may keep a tag in the other bits of a pointer. */
    private static final long ADDRESS_BITS = (1L << 48) - 1;

    Displacements {
        moved = moved.stream().filter(placement -> placement.distance() != 0).toList();
    }

    @Override
    public long saved(long value) {
        for (Placement placement : moved) {
            if (placement.actual().contains(value & ADDRESS_BITS)) {
                return value - placement.distance();
            }
        }
        return value;
    }

    @Override
    public long actual(long value) {
        for (Placement placement : moved) {
            if (placement.usual().contains(value & ADDRESS_BITS)) {
                return value + placement.distance();
            }
        }
        return value;
    }
}
