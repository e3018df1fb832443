package dev.reftorture.harness.soak;

import dev.reftorture.harness.finding.Finding;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;

/** Runs programs as one cell does. */
interface Checker {
    /** How hard to look at one program. */
    enum Care {
        SOAK,
        SHRINK,
        REPLAY
    }

    /** A program with more executions than are worth waiting for is bounded, and counts for nothing. */
    Finding check(Sample sample, Rulebook rules, Care care);
}
