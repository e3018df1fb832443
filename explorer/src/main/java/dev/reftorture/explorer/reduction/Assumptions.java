package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.source.Location;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What a search has learnt of the code, and what it takes for granted so far. Its workers share one. */
public final class Assumptions {
    /** What a location has held in any execution. */
    static final class Values {
        final Set<Long> held = ConcurrentHashMap.newKeySet();
        volatile boolean hasPlainAccess;

        /** Changes whenever this does. */
        int version() {
            return 1 + held.size() + (hasPlainAccess ? 1 : 0);
        }
    }

    volatile Set<Reduction> inUse = Set.of();
    volatile List<Group> groups = List.of();

    /** Whether a loop that spins and then gives up may be left only in its first rounds. A pass then says so. */
    volatile boolean cutsLongSpins;

    /** The reads at which a thread has been found to wait, and those at which that proved wrong. */
    final Set<Site> waits = ConcurrentHashMap.newKeySet();

    final Set<Site> noWaits = ConcurrentHashMap.newKeySet();

    /** The addresses at which the order of blind updates can be told after all. */
    final Set<Long> observed = ConcurrentHashMap.newKeySet();

    private final Map<Long, Values> values = new ConcurrentHashMap<>();
    private volatile boolean refuted;
    volatile boolean restsOnASample;

    /** Whether the pass at hand may have left out too much. */
    public boolean isRefuted() {
        return refuted;
    }

    /** Whether the pass at hand took a thread to forget its retries, and tried that on only some of the paths after each. */
    public boolean restsOnASample() {
        return restsOnASample;
    }

    public void startPass() {
        refuted = false;
        restsOnASample = false;
    }

    void refute() {
        refuted = true;
    }

    Values valuesAt(Location location) {
        return values.computeIfAbsent(location.address(), _ -> new Values());
    }
}
