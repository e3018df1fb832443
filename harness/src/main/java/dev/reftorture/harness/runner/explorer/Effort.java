package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.reduction.Reduction;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/**
 * What each search of a runner gets.
 *
 * @param unwanted the reductions that the user has switched off
 */
public record Effort(Duration longest, List<Reduction> unwanted) implements Serializable {
    /** Ample for a scenario of a few operations a thread. */
    public static final Effort USUAL = of(Duration.ofSeconds(25));

    public static Effort of(Duration longest) {
        return new Effort(longest, List.of());
    }
}
