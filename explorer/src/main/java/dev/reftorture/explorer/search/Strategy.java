package dev.reftorture.explorer.search;

import dev.reftorture.explorer.reduction.Reduction;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a search saves time. None of this changes its outcomes or its verdict.
 *
 * @param stepsUnreduced for how long it goes without the reductions, which would cost a small search more than they save
 * @param workers above 1 only for a program that may run on any thread. Only one runs its code at a time
 * @param stepsAlone for how long it goes without the other workers, since a short search is over before they have caught up
 * @param checkpointSpacing the fewest instructions between two checkpoints of an actor
 */
public record Strategy(
        Set<Reduction> reductions, long stepsUnreduced, int workers, long stepsAlone, long checkpointSpacing) {
    public static final Strategy DEFAULT = new Strategy(Set.of(Reduction.values()), 5_000, 1, 100_000, 64);

    /** Each worker grows trees of its own, so more of them would crowd the heap. */
    private static final int MOST_WORKERS = 4;

    public Strategy onAllCores() {
        return new Strategy(
                reductions,
                stepsUnreduced,
                Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors()),
                stepsAlone,
                checkpointSpacing);
    }

    public Strategy withCheckpointsAfter(long instructions) {
        return new Strategy(reductions, stepsUnreduced, workers, stepsAlone, instructions);
    }

    public Strategy without(Collection<Reduction> unwanted) {
        return new Strategy(
                reductions.stream()
                        .filter(reduction -> !unwanted.contains(reduction))
                        .collect(Collectors.toUnmodifiableSet()),
                stepsUnreduced,
                workers,
                stepsAlone,
                checkpointSpacing);
    }
}
