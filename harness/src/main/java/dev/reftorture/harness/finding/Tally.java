package dev.reftorture.harness.finding;

import dev.reftorture.reports.results.Outcome;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How much an engine covered.
 *
 * @param samples under a model, executions
 * @param fewestSamples where a cell pools several scenarios, the samples of the one that got the fewest
 * @param exhaustive whether the model allows no other outcome
 * @param engineTime the time spent sampling or exploring
 */
public record Tally(long samples, long fewestSamples, List<Outcome> outcomes, boolean exhaustive, Duration engineTime)
        implements Serializable {
    public static final Tally NONE = of(0);

    public static Tally of(long samples) {
        return of(samples, List.of(), Duration.ZERO);
    }

    public static Tally of(long samples, List<Outcome> outcomes, Duration engineTime) {
        return new Tally(samples, samples, outcomes, false, engineTime);
    }

    /** Pools scenarios. */
    public static Tally sum(List<Tally> parts) {
        Map<String, Outcome> outcomes = new TreeMap<>();
        parts.stream()
                .flatMap(part -> part.outcomes.stream())
                .forEach(outcome -> outcomes.merge(
                        outcome.id(),
                        outcome,
                        (one, other) ->
                                new Outcome(one.id(), one.count() + other.count(), one.grade(), one.explanation())));
        return new Tally(
                parts.stream().mapToLong(Tally::samples).sum(),
                parts.stream().mapToLong(Tally::fewestSamples).min().orElse(0),
                List.copyOf(outcomes.values()),
                !parts.isEmpty() && parts.stream().allMatch(Tally::exhaustive),
                parts.stream().map(Tally::engineTime).reduce(Duration.ZERO, Duration::plus));
    }
}
