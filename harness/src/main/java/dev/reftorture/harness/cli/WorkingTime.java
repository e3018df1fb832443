package dev.reftorture.harness.cli;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The part of {@code --budget} that is for cells. The user's clock also runs while the JVM starts and reports. */
final class WorkingTime {
    private static final Duration FOR_THE_REPORT = Duration.ofMillis(600);

    private WorkingTime() {}

    static Duration leftOf(Duration budget) {
        return leftOf(
                budget, Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime()));
    }

    /** At least half, so that a slow start cannot leave a small budget with nothing. */
    static Duration leftOf(Duration budget, Duration sinceTheStart) {
        return Collections.max(List.of(budget.minus(sinceTheStart).minus(FOR_THE_REPORT), budget.dividedBy(2)));
    }
}
