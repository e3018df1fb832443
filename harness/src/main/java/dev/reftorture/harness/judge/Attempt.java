package dev.reftorture.harness.judge;

import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.witness.SavedWitness;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A cell's finding in one JVM configuration.
 *
 * @param witness null unless one was to be saved
 */
public record Attempt(
        Finding finding,
        Duration took,
        @Nullable Jvm jvm,
        @Nullable SavedWitness witness) {
    public static Attempt of(Finding finding) {
        return new Attempt(finding, Duration.ZERO, null, null);
    }
}
