package dev.reftorture.reports.results;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a cell failed. The cell's reason is the one-line summary.
 *
 * @param trace the failure as the terminal shows it
 * @param witness the path of the saved execution
 * @param replay the command that runs it again; only ever shown
 * @param bug equal for the failures of one subject that have one cause
 */
public record Failure(
        String trace,
        @Nullable String witness,
        @Nullable String replay,
        @Nullable Graph graph,
        @Nullable String bug) implements Serializable {
    public Failure(String trace, @Nullable String witness, @Nullable String replay, @Nullable Graph graph) {
        this(trace, witness, replay, graph, null);
    }

    public static Failure of(String trace) {
        return new Failure(trace, null, null, null);
    }
}
