package dev.reftorture.reports.results;

/** What a scenario says of one outcome. */
public enum Grade implements Named {
    ACCEPTABLE,
    INTERESTING,
    FORBIDDEN
}
