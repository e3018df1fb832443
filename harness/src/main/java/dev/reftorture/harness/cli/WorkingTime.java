package dev.reftorture.harness.cli;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The part of {@code --budget} that is for cells. The user's clock also runs while the JVM starts and reports. */
final class WorkingTime {
    private static final Duration FOR_THE_START = Duration.ofMillis(400);
    private static final Duration FOR_THE_REPORT = Duration.ofMillis(600);

    private WorkingTime() {}

    /** For a command that began at this {@link System#nanoTime}. */
    static Duration leftOf(Duration budget, long begun) {
        return leftOf(budget, Duration.ofNanos(System.nanoTime() - begun).plus(FOR_THE_START));
    }

    /** At least half, so that a slow start or a slow compiler cannot leave a small budget with nothing. */
    static Duration leftOf(Duration budget, Duration sinceTheStart) {
        return Collections.max(List.of(budget.minus(sinceTheStart).minus(FOR_THE_REPORT), budget.dividedBy(2)));
    }
}
