package dev.reftorture.reports.results;

/** Why a cell has the verdict {@code not-run}. */
public enum Skip implements Named {
    /** This host cannot run it: too few CPUs, or a missing tool. */
    UNSUPPORTED,
    /** The run ended before it. */
    UNFINISHED
}
