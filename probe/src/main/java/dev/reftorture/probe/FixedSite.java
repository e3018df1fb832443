package dev.reftorture.probe;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import org.jspecify.annotations.Nullable;

/**
 * An access whose order is not the author's to choose: that of an instruction, or of the model of a library call.
 *
 * @param part tells apart the choices that one call makes
 */
record FixedSite(Site place, Access access, int part) implements Site {
    static final int SPURIOUS_WAKE = -1;

    FixedSite(Site place, Access access) {
        this(place, access, 0);
    }

    @Override
    public SourceLine source() {
        return place.source();
    }

    @Override
    public boolean hasOwnOrders() {
        return false;
    }

    @Override
    public boolean isSpuriousWake() {
        return part == SPURIOUS_WAKE;
    }

    @Override
    public boolean isHousekeeping() {
        return place.isHousekeeping();
    }

    @Override
    public boolean isIncidental() {
        return place.isIncidental();
    }

    /** An enum's own hash differs from one process to the next. */
    @Override
    public int hashCode() {
        return place.hashCode() + part;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FixedSite site
                && place.equals(site.place)
                && access == site.access
                && part == site.part;
    }
}
