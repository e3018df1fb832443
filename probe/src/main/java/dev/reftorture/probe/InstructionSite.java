package dev.reftorture.probe;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.cpu.Caller;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instruction, and the calls that led to it. */
record InstructionSite(Sites sites, long pc, @Nullable Caller callers, boolean hasOwnOrders) implements Site {
    @Override
    public SourceLine source() {
        return sites.describe(pc, callers);
    }

    @Override
    public boolean isHousekeeping() {
        return sites.isOfRustsLibrary(pc);
    }

    @Override
    public boolean isIncidental() {
        return sites.isIncidental(pc);
    }

    /** Leaves out the identity of the tables, so that maps of sites have the same order in every process. */
    @Override
    public int hashCode() {
        return Long.hashCode(pc) + 31 * Objects.hashCode(callers);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InstructionSite site && pc == site.pc && Objects.equals(callers, site.callers);
    }
}
