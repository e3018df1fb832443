package dev.reftorture.harness.check;

import java.time.Duration;

/** What is left for machine code of the ten seconds that a default check may take. */
final class SpareTime {
    static final String RAN_OUT =
            "A default check had no time left for armv8 here. `--engine rc11,armv8` waits for it.";

    /** The rest of the ten seconds is for starting two JVMs and for the report. */
    private static final Duration WHOLE = Duration.ofSeconds(7);

    private static final Duration AT_LEAST = Duration.ofSeconds(2);

    /** So that one hard scenario cannot starve the others. */
    private static final Duration LONGEST_SCENARIO = Duration.ofSeconds(1);

    private final long deadline;

    /** Takes the {@link System#nanoTime} at which the check began. */
    SpareTime(long begun) {
        long now = System.nanoTime();
        this.deadline = now + Math.max(WHOLE.toNanos() - (now - begun), AT_LEAST.toNanos());
    }

    Duration forOneScenario() {
        return Duration.ofNanos(Math.min(deadline - System.nanoTime(), LONGEST_SCENARIO.toNanos()));
    }
}
