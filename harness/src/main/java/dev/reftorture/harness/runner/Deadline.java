package dev.reftorture.harness.runner;

import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** A moment on the monotonic clock. On Linux all processes share that clock, so a child can be given one. */
public record Deadline(long nanos) implements Serializable {
    public static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    public static Deadline never() {
        return in(Duration.ofDays(3650));
    }

    public Duration left() {
        return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
    }

    public boolean isAhead() {
        return nanos - System.nanoTime() > 0;
    }

    public Duration atMost(Duration wanted) {
        return Collections.min(List.of(wanted, left()));
    }

    public Deadline plus(Duration time) {
        return new Deadline(nanos + time.toNanos());
    }

    /** One part in so many of what is left, but no more than the cap. */
    public Deadline share(int parts, Duration cap) {
        return in(Collections.min(List.of(left().dividedBy(parts), cap)));
    }
}
