package dev.reftorture.reports.history;

import dev.reftorture.reports.results.Named;

/** What the nights say of a cell that failed on at least one of them. */
public enum Trend implements Named {
    NEW("New tonight"),
    STILL_FAILING("Still failing"),
    FLAKY("Flaky"),
    /** Its last verdict is a failure, and is not tonight's. */
    UNCHECKED("Failed when last checked"),
    /** Tonight is its first pass since it failed. */
    FIXED("Fixed"),
    FIXED_EARLIER("Fixed earlier");

    private final String heading;

    Trend(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
