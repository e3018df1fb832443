package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.Site;

/**
 * An atomic operation or fence that the code reached, in any phase, and whose orders are its author's to choose.
 *
 * @param today the code's own orders, before any replacement
 */
public record AtomicSite(Site site, Kind kind, Setting today) {
    public enum Kind {
        LOAD,
        STORE,
        READ_MODIFY_WRITE,
        COMPARE_EXCHANGE,
        FENCE
    }
}
