package dev.reftorture.reports.results;

/** What an engine found. {@link Status} says whether that is good news. */
public enum Verdict implements Named {
    PASS,
    FAIL,
    INCONCLUSIVE,
    NOT_RUN
}
