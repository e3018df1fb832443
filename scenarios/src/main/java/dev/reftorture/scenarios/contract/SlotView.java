package dev.reftorture.scenarios.contract;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one thread may still find in the slot. Objects go by their numbers, and null by {@link Step.Ref#ANY}. */
final class SlotView {
    private final Set<Integer> fromOthers = new HashSet<>();
    private @Nullable Integer own;

    SlotView(ContractScenario scenario, ThreadName thread) {
        for (int actor = 0; actor < scenario.actors.size(); actor++) {
            List<Integer> stored = scenario.storedBy(actor);
            if (actor != thread.number() && !stored.isEmpty()) {
                fromOthers.addAll(thread == ThreadName.MAIN ? List.of(stored.getLast()) : stored);
            }
        }
        own = thread == ThreadName.MAIN && !fromOthers.isEmpty() ? null : scenario.firstInSlot;
    }

    void stored(int object) {
        own = object;
    }

    /** Returns whether the slot could hold it. Once another thread's store has been seen, what came before it is gone. */
    boolean loaded(int object) {
        if (own != null && own == object) {
            return true;
        }
        own = null;
        return fromOthers.contains(object);
    }
}
