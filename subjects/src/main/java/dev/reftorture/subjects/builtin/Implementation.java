package dev.reftorture.subjects.builtin;

/** The two sources of the Ori runtime. */
public enum Implementation {
    C,
    TWIN
}
