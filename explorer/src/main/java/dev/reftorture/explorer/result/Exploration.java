package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The result of exploring one program under one model.
 *
 * @param executions how many complete executions were covered
 * @param outcomes how many executions gave each outcome, in the order of their text; all that the model allows if
 *     there is no limit, and either no failure or the search kept going
 * @param failures the simplest execution found for each cause, the simplest first
 * @param limits the bounds that were hit and the places that could not be seen
 */
public record Exploration(
        long executions,
        Map<Outcome, Long> outcomes,
        List<Failure> failures,
        List<Limit> limits,
        List<AtomicSite> sites,
        List<Remark> remarks) {
    public static final Exploration NOTHING = new Exploration(0, Map.of(), List.of(), List.of(), List.of(), List.of());

    public boolean listsEveryOutcome() {
        return limits.isEmpty() && !has(Remark.Kind.OUTCOMES_LEFT_OUT);
    }

    public Exploration with(Remark remark) {
        return new Exploration(executions, outcomes, failures, limits, sites, joined(remarks, List.of(remark)));
    }

    public boolean has(Remark.Kind kind) {
        return remarks.stream().anyMatch(remark -> remark.kind() == kind);
    }

    public Exploration withFailures(List<Failure> others) {
        return new Exploration(executions, outcomes, others, limits, sites, remarks);
    }

    public Verdict verdict() {
        if (!failures.isEmpty()) {
            return Verdict.FAIL;
        }
        return limits.isEmpty() ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }

    /** This and the exploration of another form of the same code. */
    public Exploration plus(Exploration other) {
        Map<Outcome, Long> both = new LinkedHashMap<>(outcomes);
        other.outcomes.forEach((outcome, count) -> both.merge(outcome, count, Long::sum));
        return new Exploration(
                executions + other.executions,
                both,
                joined(failures, other.failures),
                joined(limits, other.limits),
                joined(sites, other.sites),
                joined(remarks, other.remarks));
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
