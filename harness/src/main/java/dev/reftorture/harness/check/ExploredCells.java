package dev.reftorture.harness.check;

import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.Violation;

/** Turns what a search of a generated scenario found into its cell. */
final class ExploredCells {
    static final String OUT_OF_TIME = "The explorer's time ran out. Give it more with --budget.";

    private ExploredCells() {}

    static CellBuilder judge(CellBuilder cell, Exploration exploration, boolean budgetSpent) {
        cell.samples(exploration.executions())
                .outcomes(exploration.outcomes().entrySet().stream()
                        .map(seen -> grade(seen.getKey().text(), seen.getValue()))
                        .toList());
        return switch (exploration.verdict()) {
            case PASS -> cell.verdict(Verdict.PASS).exhaustive(true);
            case INCONCLUSIVE ->
                cell.inconclusive(
                        budgetSpent
                                ? OUT_OF_TIME
                                : exploration.limits().getFirst().sentence());
            case FAIL ->
                cell.verdict(Verdict.FAIL)
                        .caughtAfter(Math.max(1, exploration.executions()))
                        .reason(exploration.failures().getFirst().sentence());
        };
    }

    static Outcome grade(String outcome, long count) {
        return Violation.withId(outcome)
                .map(violation -> new Outcome(outcome, count, Grade.FORBIDDEN, violation.sentence()))
                .orElseGet(() -> new Outcome(outcome, count, Grade.ACCEPTABLE, "The contract was kept."));
    }
}
