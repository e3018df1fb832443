package dev.reftorture.scenarios.contract;

/** What a scenario allows of code that has been seen to do it on one thread. */
public enum Leeway {
    /** It never calls {@code torture_destroyed}, so freeing the payload's block is destruction. */
    NO_DESTRUCTOR,
    /** At the limit of a count it aborts, or gives no reference. */
    STOPS,
    /** Its count saturates, and the object is never destroyed. */
    SATURATES,
    LEAKS
}
