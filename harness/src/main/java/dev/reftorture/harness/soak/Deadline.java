package dev.reftorture.harness.soak;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** A moment on the monotonic clock. */
record Deadline(long nanos) {
    static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    Duration left() {
        return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
    }

    boolean isAhead() {
        return nanos - System.nanoTime() > 0;
    }

    /** One part in so many of what is left, but no more than the cap. */
    Deadline share(int parts, Duration cap) {
        return in(Collections.min(List.of(left().dividedBy(parts), cap)));
    }
}
