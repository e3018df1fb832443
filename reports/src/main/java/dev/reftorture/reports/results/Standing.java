package dev.reftorture.reports.results;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a set of results adds up to. The exit code and every renderer rest on this alone.
 *
 * @param gaps sentences on what is missing beyond single cells: an interrupted run, a lost shard
 * @param unbacked how many passes have no caught control behind them
 */
public record Standing(Map<Status, Integer> counts, List<String> gaps, int unbacked) {
    public static final int INCOMPLETE_EXIT = 3;

    /** The answer in one word. */
    public enum Level implements Named {
        PASSED,
        FAILED,
        INCOMPLETE
    }

    /** Of one run, which answers for its own shard alone. */
    public static Standing of(Results results) {
        return of(results, Gaps.inRuns(results));
    }

    /** Of results that should hold every shard. */
    public static Standing ofAllShards(Results results) {
        return of(
                results,
                Stream.concat(Gaps.inRuns(results).stream(), Gaps.inShards(results).stream())
                        .toList());
    }

    private static Standing of(Results results, List<String> gaps) {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        results.cells().forEach(cell -> counts.merge(cell.status(), 1, Integer::sum));
        return new Standing(Collections.unmodifiableMap(counts), gaps, (int)
                results.cells().stream().filter(Cell::isUnbacked).count());
    }

    public Standing withGaps(List<String> all) {
        return new Standing(counts, List.copyOf(all), unbacked);
    }

    public int count(Status status) {
        return counts.getOrDefault(status, 0);
    }

    public Level level() {
        if (counts.keySet().stream().anyMatch(Status::failed)) {
            return Level.FAILED;
        }
        return gaps.isEmpty() && counts.keySet().stream().noneMatch(Status::open) ? Level.PASSED : Level.INCOMPLETE;
    }

    /** With {@code strict}, a cell that its host cannot run, or a pass with no control, leaves the results incomplete. */
    public int exitCode(boolean strict) {
        return switch (level()) {
            case FAILED -> 1;
            case INCOMPLETE -> INCOMPLETE_EXIT;
            case PASSED -> strict && (count(Status.UNSUPPORTED) > 0 || unbacked > 0) ? INCOMPLETE_EXIT : 0;
        };
    }
}
