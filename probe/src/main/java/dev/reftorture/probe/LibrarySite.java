package dev.reftorture.probe;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;

/** An atomic with which the probe models a call such as {@code pthread_once}. Its order is not the author's to choose. */
public record LibrarySite(Site call) implements Site {
    @Override
    public SourceLine source() {
        return call.source();
    }

    @Override
    public boolean hasOwnOrders() {
        return false;
    }
}
