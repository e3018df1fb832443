package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Cell;

/**
 * One difference from a baseline.
 *
 * @param cell today's cell, or the baseline's where there is none today
 */
public record Change(Kind kind, Cell cell, String architecture, String detail) {
    public enum Kind {
        NEW_FAILURE("New failures", true),
        NO_LONGER_CAUGHT("Controls no longer caught", true),
        VANISHED("Cells that vanished", true),
        FLAKY("Flaky cells", false),
        FIX("Fixes", false),
        NEW_OUTCOME("New outcomes", false);

        private final String heading;
        private final boolean regression;

        Kind(String heading, boolean regression) {
            this.heading = heading;
            this.regression = regression;
        }

        public String heading() {
            return heading;
        }

        public boolean regression() {
            return regression;
        }
    }
}
