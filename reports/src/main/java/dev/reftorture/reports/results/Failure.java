package dev.reftorture.reports.results;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a cell failed. The cell's reason is the one-line summary.
 *
 * @param trace the failure as the terminal shows it
 * @param witness the path of the saved execution
 * @param replay the command that runs it again; only ever shown
 */
public record Failure(
        String trace,
        @Nullable String witness,
        @Nullable String replay,
        @Nullable Graph graph) implements Serializable {
    public static Failure of(String trace) {
        return new Failure(trace, null, null, null);
    }
}
