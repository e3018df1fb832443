package dev.reftorture.api;

/** The memory orders of C11, and {@link #PLAIN} for an access that is not atomic. */
public enum Order {
    PLAIN,
    RELAXED,
    ACQUIRE,
    RELEASE,
    ACQ_REL,
    SEQ_CST
}
