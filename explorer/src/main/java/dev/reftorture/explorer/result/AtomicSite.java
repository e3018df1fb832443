package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;

/**
 * An atomic operation or fence that the code reached, in any phase.
 *
 * @param order the code's own order, before any replacement; for a compare-exchange, that of success
 */
public record AtomicSite(Site site, Kind kind, MemoryOrder order) {
    public enum Kind {
        LOAD,
        STORE,
        READ_MODIFY_WRITE,
        COMPARE_EXCHANGE,
        FENCE
    }
}
