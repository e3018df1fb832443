package dev.reftorture.harness.soak;

import dev.reftorture.harness.runner.Subject;

/** Code that the soak can run its programs on. */
@FunctionalInterface
interface SoakSubject extends Subject {
    /** Loads the cell's variant. */
    Checker checker(SoakCell cell);
}
