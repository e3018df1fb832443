package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a cell saw in one JVM configuration.
 *
 * @param flags those beside the engine's own; only ever shown
 * @param seed that of a compiler which makes random choices
 */
public record JvmRun(
        String configuration, List<String> flags, @Nullable Long seed, long samples, List<Count> outcomes)
        implements Serializable {
    public JvmRun {
        flags = List.copyOf(flags);
        outcomes = List.copyOf(outcomes);
    }

    /** How often one of the cell's outcomes was seen. */
    public record Count(String id, long count) implements Serializable {}
}
