package dev.reftorture.harness.judge;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Verdict;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Holds what the hardware did against what its model allows. An outcome outside the model means that the model, the
 * compiler or the binding is wrong, however harmless the scenario finds it.
 */
final class CrossCheck {
    private CrossCheck() {}

    /** Empty unless the cell passed with an outcome that its models forbid. */
    static Optional<Cause> objection(PlannedCell planned, Cell cell, Map<CellId, Cell> others) {
        PlannedCell.ModelBound bound = planned.bound();
        // A program with a race has no meaning that a model could bound.
        if (bound == null
                || cell.verdict() != Verdict.PASS
                || !isSettled(others.get(bound.raceFree()))
                || !bound.models().stream().map(others::get).allMatch(CrossCheck::isSettled)) {
            return Optional.empty();
        }
        Set<String> allowed = bound.models().stream()
                .flatMap(model -> requireNonNull(others.get(model)).outcomes().stream())
                .map(Outcome::id)
                .collect(Collectors.toSet());
        String models =
                bound.models().stream().map(model -> model.engine().id()).collect(Collectors.joining(" and "));
        return cell.outcomes().stream()
                .filter(seen -> !allowed.contains(seen.id()))
                .findFirst()
                .map(seen -> Cause.of(
                                cell.scenario(),
                                "Stress saw " + seen.id() + ", which is forbidden under " + models + ".",
                                new Evidence.Outcomes(cell.outcomes()))
                        .ofOutcome(seen.id()));
    }

    /**
     * Why jmm's list of a user's outcomes cannot be trusted, if stress saw one more. The user's code is not to blame
     * for that.
     */
    static Optional<String> omission(CellId id, Cell modelled, Map<CellId, Cell> others) {
        Cell stressed = others.get(new CellId(id.scenario(), id.subject(), id.variant(), Engine.JCSTRESS));
        if (id.engine() != Engine.JMM || stressed == null || !modelled.exhaustive()) {
            return Optional.empty();
        }
        return stressed.outcomes().stream()
                .map(Outcome::id)
                .filter(seen -> modelled.outcomes().stream()
                        .noneMatch(allowed -> allowed.id().equals(seen)))
                .findFirst()
                .map(seen -> "Stress saw " + seen
                        + ", which jmm forbids. That is a fault of the model, and not of this code.");
    }

    private static boolean isSettled(@Nullable Cell modelled) {
        return modelled != null && modelled.verdict() == Verdict.PASS && modelled.exhaustive();
    }
}
