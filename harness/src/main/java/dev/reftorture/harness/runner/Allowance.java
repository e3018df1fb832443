package dev.reftorture.harness.runner;

import java.io.Serializable;
import java.time.Duration;

/**
 * The time that a batch of cells gets.
 *
 * @param grace how long after the end its child may go on reporting before it is killed
 * @param stressTime how long jcstress samples each default variant, at least
 */
public record Allowance(Deadline end, Duration grace, Duration stressTime) implements Serializable {
    private static final Duration TO_REPORT = Duration.ofSeconds(3);

    /** For runners that watch the clock themselves. */
    public static Allowance until(Deadline end) {
        return new Allowance(end, TO_REPORT, Duration.ZERO);
    }

    public static Allowance stressing(Duration stressTime) {
        return new Allowance(Deadline.never(), Duration.ZERO, stressTime);
    }
}
