package dev.reftorture.explorer.search;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Divides a search among workers. All of them walk the top of the tree of choices, and each subtree below it goes to the
 * first that arrives. A worker may miss a branch in which a read waits, since only a subtree shows the need for one, but
 * the worker that took that subtree does not.
 */
final class Claims {
    /** The top holds the paths whose ways add up to less than this, so at most two to this power. */
    private static final int TOP_WEIGHT = 17;

    /** The way taken at a choice, from 1, after a path that is spelt in unary. */
    record Place(int path, int way) {
        static final Place ROOT = new Place(1, 0);

        Place nextWay() {
            return new Place(path, way + 1);
        }

        /** Where the next choice stands before its first way, or null if that is below the top. */
        @Nullable
        Place below() {
            return isInTop() ? new Place(path << way | 1, 0) : null;
        }

        boolean isInTop() {
            return Integer.SIZE - Integer.numberOfLeadingZeros(path) + way <= TOP_WEIGHT;
        }
    }

    private final Set<Place> taken = ConcurrentHashMap.newKeySet();

    /** Whether the caller is the first to ask for the subtree, or the execution, at this place. */
    boolean take(Place place) {
        return taken.add(place);
    }
}
