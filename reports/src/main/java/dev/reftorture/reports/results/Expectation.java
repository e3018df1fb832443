package dev.reftorture.reports.results;

/** Which verdict a cell should have. */
public enum Expectation implements Named {
    /** A default variant, or a claim that a variant is meant to keep. */
    MUST_PASS,
    /** A control that this engine must catch in this scenario. */
    MUST_FAIL,
    /** A control that this engine, host or scenario cannot be relied on to show. Its pass is no evidence. */
    MAY_FAIL
}
