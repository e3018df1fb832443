package dev.reftorture.explorer.reduction;

/** A way to leave out executions that show nothing which others do not. */
public enum Reduction {
    /** See {@link Symmetry}. */
    SYMMETRY,
    /** See {@link Waiting}. */
    WAITING,
    /** See {@link BlindUpdates}. */
    UNOBSERVED
}
