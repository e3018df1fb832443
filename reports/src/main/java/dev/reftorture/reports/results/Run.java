package dev.reftorture.reports.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One invocation of the tool on one host.
 *
 * @param command the shell command that repeats it; only ever shown
 * @param plan for a shard, names the whole plan. Only shards of one plan add up
 * @param setup names the user's class path and JVM flags, if there are any. A run resumes only with the same
 * @param complete false while it goes on, and when it was interrupted
 * @param plannedCells how many cells this run, or this shard of it, set out to run
 * @param knownScenarios how many scenarios it had to choose from; 0 if it had no choice
 */
public record Run(
        String host,
        String version,
        @Nullable String commit,
        String command,
        @Nullable String profile,
        @Nullable Shard shard,
        @Nullable String plan,
        @Nullable String setup,
        @Nullable Long seed,
        Instant started,
        long millis,
        boolean complete,
        int plannedCells,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) int knownScenarios,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Library> libraries)
        implements Serializable {
    public Run {
        libraries = List.copyOf(libraries);
    }

    /** One that an engine or a binding is built on. */
    public record Library(String name, String version) implements Serializable {}

    /** Of a run that records no more than this. */
    public Run(
            String host,
            String version,
            @Nullable String commit,
            String command,
            @Nullable String profile,
            @Nullable Shard shard,
            @Nullable Long seed,
            Instant started,
            long millis,
            boolean complete,
            int plannedCells) {
        this(
                host,
                version,
                commit,
                command,
                profile,
                shard,
                null,
                null,
                seed,
                started,
                millis,
                complete,
                plannedCells,
                0,
                List.of());
    }

    /** Part {@code index} of {@code count}, counted from 1. */
    public record Shard(int index, int count) implements Serializable {
        public static final int MOST = 1000;

        public Shard {
            if (count > MOST) {
                throw new IllegalArgumentException(count + " shards are above the limit of " + MOST);
            }
            if (index < 1 || index > count) {
                throw new IllegalArgumentException("there is no shard " + index + " of " + count);
            }
        }
    }

    public Run withHost(String id) {
        return new Run(
                id,
                version,
                commit,
                command,
                profile,
                shard,
                plan,
                setup,
                seed,
                started,
                millis,
                complete,
                plannedCells,
                knownScenarios,
                libraries);
    }
}
