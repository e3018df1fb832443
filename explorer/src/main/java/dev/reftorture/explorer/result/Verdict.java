package dev.reftorture.explorer.result;

/** A defect fails a program even where the search was cut short. Only a complete search passes it. */
public enum Verdict {
    PASS,
    FAIL,
    INCONCLUSIVE
}
