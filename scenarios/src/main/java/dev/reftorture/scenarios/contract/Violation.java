package dev.reftorture.scenarios.contract;

import dev.reftorture.runtime.Hyphenated;
import java.util.Arrays;
import java.util.Optional;

/** The ways to break the adapter's contract that a scenario sees by itself, under any engine. */
public enum Violation implements Hyphenated {
    NULL_REFERENCE("A function that must return a reference returned null."),
    NOT_ZEROED("A new object's payload is not zero."),
    WRONG_PAYLOAD("A reference leads to a payload that is not its object's."),
    DESTROYED_EARLY("The object was destroyed while a thread had a reference to it."),
    DESTROYED_TWICE("The object was destroyed twice."),
    NEVER_DESTROYED("The object was never destroyed, although every reference was released."),
    IMMORTAL_DESTROYED("An immortal object was destroyed."),
    DESTRUCTOR_MISSED_WRITE("The destructor did not see an owner's last write."),
    FALSELY_UNIQUE("A thread was told that it is unique while there was another reference."),
    UNIQUE_MISSED_WRITE("A thread was told that it is unique, and did not see another owner's last write."),
    NEW_NOT_UNIQUE("A new object's only reference is not unique."),
    WRONG_LINK("A link is not as it was last set, although its object is alive."),
    NOT_RESURRECTED("An armed object lost its last reference, and its finalizer left none in the haven."),
    WRONG_IN_SLOT("A load gave what the slot could not hold at that time."),
    TWO_WINNERS("Callers got different values from a write-once field, or one that nobody offered."),
    OFFER_LOST("A write-once field was empty after an offer."),
    FALSELY_LAST("A release was said to be the last, and was not."),
    NOBODY_LAST("The last release was not said to be the last."),
    UPGRADE_FAILED("An upgrade failed although a strong reference was held throughout."),
    TRY_RETAIN_FAILED("tryRetain() returned null although a reference was held throughout."),
    RETAINED_DEAD("tryRetain() returned a reference to an object that was dead already.");

    private final String sentence;

    Violation(String sentence) {
        this.sentence = sentence;
    }

    public String sentence() {
        return sentence;
    }

    public static Optional<Violation> withId(String id) {
        return Arrays.stream(values()).filter(known -> known.id().equals(id)).findFirst();
    }
}
