package dev.reftorture.harness.engine;

import java.io.Serializable;
import java.time.Duration;

/**
 * How hard an engine tries.
 *
 * @param stressTime how long jcstress samples a default variant, at least
 * @param lincheckScenarios how many random scenarios Lincheck tries on a default variant, at least
 * @param cap how long stress hunts a control before it gives up
 */
public record Effort(Duration stressTime, int lincheckScenarios, Duration cap) implements Serializable {
    /** A healthy catch takes milliseconds. The rest is for a busy machine. */
    public static final Duration GENEROUS_CAP = Duration.ofSeconds(30);

    /** After this long with no result, a fork is hung. */
    public Duration patience() {
        return stressTime.plus(cap.multipliedBy(3));
    }
}
