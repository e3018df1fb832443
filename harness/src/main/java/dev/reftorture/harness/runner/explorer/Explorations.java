package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.finding.Tally;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/** Turns what the explorer returns into findings. */
public final class Explorations {
    private Explorations() {}

    /**
     * A failure comes before a blind spot, and that before a bound.
     *
     * @param where starts the sentence of a blind spot or a bound
     */
    public static Finding finding(String scenario, String where, Exploration found, Tally tally) {
        if (!found.failures().isEmpty()) {
            return new Finding.Failed(
                    tally,
                    Math.max(1, tally.samples()),
                    cause(scenario, found.failures().getFirst()));
        }
        return found.limits().stream()
                .min(Comparator.comparing(limit -> !isBlindSpot(limit)))
                .<Finding>map(limit -> isBlindSpot(limit)
                        ? new Finding.Unseen(tally, where + limit.sentence(), limit.place())
                        : new Finding.Bounded(tally, where + limit.sentence()))
                .orElse(new Finding.Passed(tally));
    }

    static Cause cause(String scenario, Failure failure) {
        return Cause.of(scenario, failure.sentence(), new Evidence.Execution(failure.trace()))
                .asBug((failure.defect() instanceof Defect.ForbiddenOutcome ? scenario + " " : "")
                        + failure.defect().cause())
                .following(failure.schedule());
    }

    static Tally tally(Exploration found, Grading grading, boolean exhaustive, Duration time) {
        Map<String, Long> counts = new HashMap<>();
        found.outcomes().forEach((outcome, count) -> counts.merge(outcome.text(), count, Long::sum));
        return new Tally(
                found.executions(),
                found.executions(),
                grading.grade(counts),
                exhaustive && found.listsEveryOutcome(),
                time);
    }

    private static boolean isBlindSpot(Limit limit) {
        return switch (limit.kind()) {
            case UNSEEN, NONDETERMINISM -> true;
            case EVENTS, EXECUTIONS, TIME, MEMORY, SIZE, HEAP -> false;
        };
    }
}
