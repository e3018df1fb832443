package dev.reftorture.reports.history;

import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.merge.Revision;
import dev.reftorture.reports.results.Status;

/** One cell on one night. */
public record Sighting(Night night, Status status, Revision revision) {
    public boolean failed() {
        return status.failed();
    }

    /** A cell that did not run, or was inconclusive, is no evidence either way. */
    boolean hasVerdict() {
        return failed() || Comparison.clears(status);
    }
}
