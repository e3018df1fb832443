package dev.reftorture.harness.runner.jcstress;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** How many states a runner makes at once. A user's state may be large and its actors slow, so theirs starts at one. */
final class BatchSize {
    /** The actors meet after each stride. Over jcstress's own 256 states they drift apart, and a narrow race is missed. */
    private static final int STRIDE = 32;

    /** Few enough states to stay in the cache between their set-up and their turn. */
    private static final int MOST_STATES = 32 * STRIDE;

    private static final long MOST_BYTES = 64 << 20;
    private static final Duration LONGEST_BATCH = Duration.ofMillis(200);
    private static final int GROWTH = 4;

    private final boolean adapts;
    private int states;
    private long allocatedBefore;

    BatchSize(boolean adapts) {
        this.adapts = adapts;
        states = adapts ? 1 : MOST_STATES;
    }

    int strideSize() {
        return Math.min(STRIDE, states);
    }

    int strides() {
        return states / strideSize();
    }

    void beforeRound() {
        allocatedBefore = adapts ? allocated() : 0;
    }

    void afterRound(long samples, Duration took) {
        if (adapts) {
            states = next(
                    states,
                    (allocated() - allocatedBefore) / Math.max(1, samples),
                    took.dividedBy(Math.max(1, samples)));
        }
    }

    static int next(int states, long bytesEach, Duration timeEach) {
        long fitting = Math.min(
                MOST_BYTES / Math.max(1, bytesEach), LONGEST_BATCH.toNanos() / Math.max(1, timeEach.toNanos()));
        return Math.clamp(fitting, 1, Math.min(MOST_STATES, GROWTH * states));
    }

    private static long allocated() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getTotalThreadAllocatedBytes();
    }
}
