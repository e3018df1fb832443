package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.Outcome;
import java.util.List;
import java.util.Map;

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
        List<AtomicSite> sites) {

    public Verdict verdict() {
        if (!failures.isEmpty()) {
            return Verdict.FAIL;
        }
        return limits.isEmpty() ? Verdict.PASS : Verdict.INCONCLUSIVE;
    }
}
