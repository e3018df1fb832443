package dev.reftorture.harness.designs;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.reports.results.Named;

/** A way to break a {@link Design}. All but the first two are patches in {@code designs/controls}. */
public enum DesignControl implements Named {
    UNCOUNTED_RETAIN(Catchers.EXPLORER, "The same code, but a retain hands back its argument and counts nothing."),
    LOST_UPDATE(Catchers.STRESS, "In place of the code, a count that is a plain integer."),
    RELAXED_RELEASE(
            Catchers.WEAK_MODELS, "The operation that hands a design's object to another thread does not release."),
    PLAIN_INT(Catchers.ALL, "The embedded count is a plain int."),
    POP_WITHOUT_RETAIN(Catchers.ALL, "A pop hands out the tail and forgets to retain it."),
    UPGRADE_FROM_ZERO(Catchers.EXPLORER, "An upgrade tests the strong count, and increments it when it may be zero."),
    UNIQUE_BY_TWO_LOADS(Catchers.EXPLORER, "The test of uniqueness reads the strong count and then the weak one."),
    FREE_BEFORE_MERGE(
            Catchers.EXPLORER, "A shared count of zero frees the object before the owner has merged its own."),
    RECONCILE_PAST_LOCAL(Catchers.ALL, "Reconciliation frees an object while a local reference to it lives."),
    RACING_SPILL(Catchers.ALL, "The shared bit is tested before the side table is locked, so two threads both spill."),
    COLLECT_DURING_CHANGE(Catchers.EXPLORER, "The collector trusts its trial although a count changed during it."),
    FREE_RESURRECTED(Catchers.ALL, "The object is freed after its finalizer, even if that resurrected it."),
    RETAIN_AFTER_UNLOCK(Catchers.EXPLORER, "A load unlocks the slot, and only then retains."),
    STORE_WITHOUT_LOCK(Catchers.EXPLORER, "A store exchanges the pointer, whether or not a load holds the lock."),
    LOANS_FORGOTTEN(Catchers.EXPLORER, "A store does not move the loans that are out to the old object's count."),
    SLOT_COUNTS_ONCE(
            Catchers.EXPLORER,
            "A slot's reference counts as one, so a load can release its loan before a store has moved it."),
    NO_SECOND_LOOK(Catchers.EXPLORER, "A load announces an object, and does not check that the slot still holds it."),
    ANNOUNCED_LATE(Catchers.WEAK_MODELS, "The announcement only releases, so the second look at the slot can pass it.");

    /** Which engines must catch a control. */
    private enum Catchers {
        ALL,
        EXPLORER,
        WEAK_MODELS,
        STRESS
    }

    private final Catchers catchers;
    private final String description;

    DesignControl(Catchers catchers, String description) {
        this.catchers = catchers;
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Whether it changes the design's source. The others fit every design and every mechanism. */
    public boolean isPatch() {
        return this != UNCOUNTED_RETAIN && this != LOST_UPDATE;
    }

    public boolean mustBeCaughtBy(Engine engine) {
        return switch (catchers) {
            case ALL -> engine.isExplorer() || engine == Engine.JCSTRESS;
            case EXPLORER -> engine.isExplorer();
            case WEAK_MODELS -> engine.judgesOrders();
            case STRESS -> engine == Engine.JCSTRESS;
        };
    }
}
