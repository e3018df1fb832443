package dev.reftorture.runtime;

/** The test kit has two of each destructor, so that an outcome can tell whose ran. */
public enum Side {
    A,
    B
}
