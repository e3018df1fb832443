package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Ref;

/** The roles of a write-once field, a release that reports, a late immortality and a copy on write. */
enum OptionalRole implements Role {
    OFFER(Holds.BORROWED, "offers a value for the write-once field"),
    LOOK(Holds.BORROWED, "offers nothing, to see what the write-once field holds"),
    OFFER_THEN_LOOK(Holds.BORROWED, "offers a value for the write-once field, and then looks at it"),
    LOOK_TWICE(Holds.BORROWED, "looks at the write-once field twice"),
    OFFER_THEN_RELEASE(Holds.STRONG, "offers a value for the write-once field, and releases its reference"),
    EVERY_OFFER(Holds.BORROWED, "offers nothing, then two values, and then nothing again"),
    RELEASE_LAST(Holds.STRONG, "releases its reference, and asks whether that was the last"),
    RETAIN_THEN_LAST(Holds.STRONG, "retains its reference, and asks of each release whether it was the last"),
    IMMORTALIZE(Holds.STRONG, "makes the object immortal, and releases its reference"),
    DETACH(Holds.STRONG, "detaches its reference, writes the whole payload, and releases");

    private final Holds holds;
    private final String doing;

    OptionalRole(Holds holds, String doing) {
        this.holds = holds;
        this.doing = doing;
    }

    @Override
    public Holds holds() {
        return holds;
    }

    @Override
    public String doing() {
        return doing;
    }

    @Override
    public void take(Script script, Ref held) {
        switch (this) {
            case OFFER -> script.offer(held);
            case LOOK -> script.offerNothing(held);
            case OFFER_THEN_LOOK -> {
                script.offer(held);
                script.offerNothing(held);
            }
            case LOOK_TWICE -> {
                script.offerNothing(held);
                script.offerNothing(held);
            }
            case OFFER_THEN_RELEASE -> {
                script.offer(held);
                script.useAndRelease(held);
            }
            case EVERY_OFFER -> {
                script.offerNothing(held);
                script.offer(held);
                OFFER_THEN_LOOK.take(script, held);
            }
            case RELEASE_LAST -> script.useAndReleaseLast(held);
            case RETAIN_THEN_LAST -> {
                Ref second = script.retain(held);
                script.useAndReleaseLast(held);
                script.useAndReleaseLast(second);
            }
            case IMMORTALIZE -> {
                script.immortalize(held);
                script.useAndRelease(held);
            }
            case DETACH -> script.useAndRelease(script.detach(held));
        }
    }
}
