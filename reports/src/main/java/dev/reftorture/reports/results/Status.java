package dev.reftorture.reports.results;

/** A verdict read against its expectation, from the worst news to the best. */
public enum Status implements Named {
    /** Code that must pass failed. */
    DEFECT,
    /** A control got past a model that must catch it. */
    ESCAPED,
    INCONCLUSIVE,
    /** The run ended before this cell. */
    UNFINISHED,
    /** This host cannot run this cell. */
    UNSUPPORTED,
    /** A control did not show where it need not. That is no evidence either way. */
    NOT_OBSERVED,
    PASSED,
    /** A control failed, as it should. */
    CAUGHT;

    public boolean failed() {
        return this == DEFECT || this == ESCAPED;
    }

    /** Whether an answer was due and none came. */
    public boolean open() {
        return this == INCONCLUSIVE || this == UNFINISHED;
    }

    public boolean ran() {
        return this != UNFINISHED && this != UNSUPPORTED;
    }
}
