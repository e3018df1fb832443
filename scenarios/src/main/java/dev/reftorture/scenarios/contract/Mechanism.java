package dev.reftorture.scenarios.contract;

import dev.reftorture.runtime.Hyphenated;
import java.util.Set;

/** What a generated scenario is mainly about. */
public enum Mechanism implements Hyphenated {
    COUNTING("An object lives while any thread holds it, and is destroyed once, after every owner's accesses."),
    UNIQUENESS("A thread that is told it is unique is alone, and sees what the other owners wrote."),
    WEAK_REFERENCES("An upgrade gives a live object or none, and no weak reference defeats a test of uniqueness."),
    OWNING_THREAD("The counts add up when the thread that made the object is one of those that share it."),
    LINKS("A tail that lists share lives as long as any of them, through pushes, pops and cuts."),
    COLLECTION("A collection beside other threads frees nothing that they hold, and a later one frees the rest."),
    CYCLES("A dead cycle is freed and a live one is not, even while a thread walks, cuts or closes it."),
    LOCAL_REFERENCES("An uncounted local reference keeps its object alive until its thread's safe point."),
    RESURRECTION("An object that its finalizer resurrects lives on, and is destroyed once when it dies again."),
    SLOTS("A load from a slot gives a live object or null, beside stores and releases."),
    THREE_THREADS("Three threads that retain and release at once keep the count right.");

    private final String claim;

    Mechanism(String claim) {
        this.claim = claim;
    }

    public String claim() {
        return claim;
    }

    public int actors() {
        return this == THREE_THREADS ? 3 : 2;
    }

    static Mechanism of(Start start, Origin origin, Set<Operation> needed, int actors) {
        if (actors > 2) {
            return THREE_THREADS;
        } else if (needed.contains(Operation.SLOT_NEW)) {
            return SLOTS;
        } else if (start == Start.ARMED) {
            return RESURRECTION;
        } else if (needed.contains(Operation.LOCAL)) {
            return LOCAL_REFERENCES;
        } else if (start.isCyclic()) {
            return CYCLES;
        } else if (needed.contains(Operation.COLLECT) || needed.contains(Operation.COLLECT_CYCLES)) {
            return COLLECTION;
        } else if (needed.contains(Operation.LINK)) {
            return LINKS;
        } else if (needed.contains(Operation.DOWNGRADE)) {
            return WEAK_REFERENCES;
        } else if (needed.contains(Operation.IS_UNIQUE)) {
            return UNIQUENESS;
        }
        return origin == Origin.ENDED ? COUNTING : OWNING_THREAD;
    }
}
