package dev.reftorture.explorer.source;

import java.util.HashMap;
import java.util.Map;

/** Finds where a thread has done the same thing twice in a row and is about to start a third time. */
final class Loops {
    private static final int LONGEST_PERIOD = 512;

    private Loops() {}

    /** The number of events in one round of a loop that has to be tried for endlessness, or 0. */
    static int suspectedPeriod(Node tip, Action next) {
        int period = next.operation instanceof Operation.Allocate || next.operation instanceof Operation.Free
                ? 0
                : shortestPeriod(tip, next);
        if (period == 0) {
            return 0;
        }
        if (tip.previous().boundedPeriod == period) {
            tip.boundedPeriod = period;
            tip.isPatient = tip.previous().isPatient;
            return 0;
        }
        boolean badMoment = tip.awaitsWrite || (holdsLock(tip.latest(period)) && !repeats(tip, period, 2));
        return badMoment ? 0 : period;
    }

    private static int shortestPeriod(Node tip, Action next) {
        Node start = tip;
        for (int period = 1; period <= LONGEST_PERIOD && 2 * period <= tip.index + 1; period++) {
            if (same(start.action, next) && repeats(tip, period, 1)) {
                return period;
            }
            start = start.previous();
        }
        return 0;
    }

    /** Whether each of the latest {@code times} rounds is the same as the one before it. */
    private static boolean repeats(Node tip, int period, int times) {
        if ((times + 1) * period > tip.index + 1) {
            return false;
        }
        Node later = tip;
        Node earlier = tip.latest(period)[0].previous();
        for (int i = 0; i < times * period; i++) {
            if (later.data() != earlier.data() || later.fails || earlier.fails || !same(later.action, earlier.action)) {
                return false;
            }
            later = later.previous();
            earlier = earlier.previous();
        }
        return true;
    }

    private static boolean same(Action one, Action other) {
        return one.address == other.address && one.operation.equals(other.operation) && one.site.equals(other.site);
    }

    /** A thread that was set aside inside its critical section would seem to block the others for ever. */
    private static boolean holdsLock(Node[] round) {
        Map<Long, Boolean> held = new HashMap<>();
        for (Node node : round) {
            if (node.isWrite && (node.pairedRead == null || node.pairedRead.data() != node.data())) {
                boolean takes = node.pairedRead != null && node.pairedRead.order.acquires() && node.data() != 0;
                held.put(node.action.access().address(), takes);
            }
        }
        return held.containsValue(true);
    }
}
