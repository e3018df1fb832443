package dev.reftorture.reports.results;

/** What a result rests on. */
public enum Basis implements Named {
    HARDWARE,
    EMULATED,
    MODELLED
}
