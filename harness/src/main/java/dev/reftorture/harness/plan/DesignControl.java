package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Named;

/** A way to break a {@link Design}. All but the first two are patches in {@code designs/controls}. */
public enum DesignControl implements Named {
    UNCOUNTED_RETAIN(Reach.EXPLORER, "The same code, but a retain hands back its argument and counts nothing."),
    LOST_UPDATE(Reach.STRESS, "In place of the code, a count that is a plain integer."),
    RELAXED_RELEASE(
            Reach.WEAK_MODELS, "The operation that hands a design's object to another thread does not release."),
    PLAIN_INT(Reach.ALL, "The embedded count is a plain int."),
    POP_WITHOUT_RETAIN(Reach.ALL, "A pop hands out the tail and forgets to retain it."),
    UPGRADE_FROM_ZERO(Reach.EXPLORER, "An upgrade tests the strong count, and increments it when it may be zero."),
    UNIQUE_BY_TWO_LOADS(Reach.EXPLORER, "The test of uniqueness reads the strong count and then the weak one."),
    FREE_BEFORE_MERGE(Reach.EXPLORER, "A shared count of zero frees the object before the owner has merged its own."),
    RECONCILE_PAST_LOCAL(Reach.ALL, "Reconciliation frees an object while a local reference to it lives."),
    RACING_SPILL(Reach.ALL, "The shared bit is tested before the side table is locked, so two threads both spill."),
    COLLECT_DURING_CHANGE(Reach.EXPLORER, "The collector trusts its trial although a count changed during it."),
    FREE_RESURRECTED(Reach.ALL, "The object is freed after its finalizer, even if that resurrected it.");

    /** Which engines must catch a control. */
    private enum Reach {
        ALL,
        EXPLORER,
        WEAK_MODELS,
        STRESS
    }

    private final Reach reach;
    private final String description;

    DesignControl(Reach reach, String description) {
        this.reach = reach;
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
        return switch (reach) {
            case ALL -> !engine.isLincheck();
            case EXPLORER -> engine.model().isPresent();
            case WEAK_MODELS -> engine == Engine.RC11 || engine == Engine.ARMV8;
            case STRESS -> engine == Engine.JCSTRESS;
        };
    }
}
