package dev.reftorture.explorer.search;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Divides one pass among workers. All of them walk the top of the tree of choices, which is what lies within a few departures, and each subtree
 * or execution that hangs from it goes to the first that arrives. A worker may miss a branch in which a read waits, since only a subtree shows
 * the need for one, but the worker that took that subtree does not.
 */
final class Claims {
    /** A subtree starts at this departure. */
    static final int DEPARTURES = 3;

    private static final long SCATTER = 0x9e37_79b9_7f4a_7c15L;

    private final int workers;

    /** How many have arrived at each place that some have yet to. */
    private final Map<Long, Integer> arrivals = new HashMap<>();

    private volatile boolean calledOff;

    Claims(int workers) {
        this.workers = workers;
    }

    /** Names the place that a way leads to by what the way does, so that workers agree on it whichever other ways each of them sees. */
    static long below(long place, int way) {
        long mixed = (place + way) * SCATTER;
        return (mixed ^ mixed >>> 29) * SCATTER + 1;
    }

    /** Whether the caller is the first to ask for this place. */
    synchronized boolean take(long place) {
        return Objects.equals(arrivals.merge(place, 1, (before, _) -> before + 1 == workers ? null : before + 1), 1);
    }

    void callOff() {
        calledOff = true;
    }

    boolean isCalledOff() {
        return calledOff;
    }
}
