package dev.reftorture.harness.runner;

import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.text.Prose;
import java.io.Serializable;
import java.time.Duration;

/**
 * The bounds on a stress engine.
 *
 * @param cap how long it hunts a control, or goes on sampling to make a pass count
 * @param patience after this long with no sign of life, its JVM is hung
 */
public record StressLimits(Duration cap, Duration patience) implements Serializable {
    /** A healthy catch takes milliseconds. The rest is for a busy machine. */
    public static final Duration GENEROUS_CAP = Duration.ofSeconds(30);

    public Finding.Bounded notCaught(Tally tally) {
        return new Finding.Bounded(tally, "Stress did not catch this control in " + cap.toSeconds() + " s.");
    }

    public static Finding.Bounded notSeenAgain(Tally tally) {
        return new Finding.Bounded(
                tally,
                "The failure did not show again in " + Prose.count(tally.samples(), "sample")
                        + ". That does not show that it is gone.");
    }
}
