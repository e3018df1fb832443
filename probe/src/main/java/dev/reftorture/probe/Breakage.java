package dev.reftorture.probe;

/** What is broken on purpose in a whole program, and whether any execution has reached it. */
public final class Breakage {
    public enum Fault {
        NONE,
        /** Each read-modify-write is a load and then a store. */
        SPLIT_UPDATES,
        /** Each lock is taken at once, and orders nothing. */
        NO_LOCKS
    }

    private final Fault fault;
    private boolean applied;

    public Breakage(Fault fault) {
        this.fault = fault;
    }

    public boolean wasApplied() {
        return applied;
    }

    Fault fault() {
        return fault;
    }

    /** Returns true. */
    boolean apply() {
        applied = true;
        return true;
    }
}
