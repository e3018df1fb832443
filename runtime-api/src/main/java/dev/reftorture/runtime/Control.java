package dev.reftorture.runtime;

import java.util.Arrays;
import java.util.Optional;

/** A variant of the runtime that is broken in one stated way. Each exists in C and in Java. */
public enum Control implements Hyphenated {
    NON_ATOMIC_INCREMENT(Flaw.LOGIC, "The increment is a load and then a store."),
    NON_ATOMIC_DECREMENT(Flaw.LOGIC, "The decrement is a load and then a store."),
    SECOND_READ(Flaw.LOGIC, "A second read of the count decides who was last."),
    IMMORTAL_UNDO(Flaw.LOGIC, "An immortal count is incremented and then put back."),
    PLAIN_STORE(Flaw.LOGIC, "A plain store takes the place of the compare-and-swap on elem_dec_fn."),
    CHECK_THEN_STORE(Flaw.LOGIC, "A check and then a store take the place of the compare-and-swap on elem_dec_fn."),
    NULL_OVERWRITES(Flaw.LOGIC, "An offer of null wipes elem_dec_fn."),
    UNIQUE_AT_TWO(Flaw.LOGIC, "is_unique is true at a count of 2."),
    SINGLE_THREADED(Flaw.LOGIC, "The single-threaded build: every atomic is a plain access, and there is no fence."),
    COPY_WITHOUT_RETAIN(Flaw.LOGIC, "A copy on write does not retain its elements."),
    COPY_LOSES_ELEM_DEC(Flaw.LOGIC, "A copy on write does not carry elem_dec_fn to the new header."),
    SLICE_OWN_RANGE(Flaw.LOGIC, "A slice that is the last owner cleans only the elements that it shows."),
    CLEANS_TOMBSTONES(Flaw.LOGIC, "The last owner of a set or a map also cleans its tombstones."),
    RELEASE_BEFORE_RETAIN(Flaw.LOGIC, "Assignment releases the old value before it retains the new."),
    RELAXED_DECREMENT(Flaw.ORDERING, "The decrement is relaxed, not release."),
    NO_ACQUIRE_FENCE(Flaw.ORDERING, "The last owner runs no acquire fence."),
    RELAXED_UNIQUE(Flaw.ORDERING, "is_unique loads relaxed, as Ori documents it, not acquire.");

    /** Decides which engines must catch a control. */
    public enum Flaw {
        /** Wrong in some interleaving, so every engine must catch it. */
        LOGIC,
        /** Right in every interleaving and wrong only under a weak memory model. */
        ORDERING
    }

    private final Flaw flaw;
    private final String description;

    Control(Flaw flaw, String description) {
        this.flaw = flaw;
        this.description = description;
    }

    public static Optional<Control> withId(String id) {
        return Arrays.stream(values())
                .filter(control -> control.id().equals(id))
                .findFirst();
    }

    public Flaw flaw() {
        return flaw;
    }

    public String description() {
        return description;
    }
}
