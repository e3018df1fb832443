package dev.reftorture.explorer.program;

/** Whether a thread's later relaxed store to a location continues the release sequence that it began there. */
public enum ReleaseSequence {
    /** As in RC11. */
    CONTINUED,
    /** As in C, and in C++ up to C++17. A pass that needs the rule says so. */
    DEPRECATED,
    /** As from C++20 on. */
    ENDED
}
