package dev.reftorture.protocol;

/**
 * How one test ends.
 *
 * @param text the message of its exception, or for a pass what to print
 */
public record TestResult(Ending ending, String text) {
    public enum Ending {
        PASSED,
        FAILED,
        INCONCLUSIVE,
        SKIPPED
    }
}
