package dev.reftorture.harness.judge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A pure function from a plan and its findings to the verdicts and the exit code. */
public final class Judge {

    private final Map<CellId, List<Attempt>> attempts;
    private final Map<CellId, PlannedCell> planned = new LinkedHashMap<>();

    /** Each cell as its own findings have it, before it is held against the others. */
    private final Map<CellId, Cell> alone = new HashMap<>();

    private final Map<CellId, Long> catches = new HashMap<>();

    private Judge(Plan plan, Map<CellId, List<Attempt>> attempts) {

        this.attempts = attempts;
        for (PlannedCell cell : plan.cells()) {
            if (!isWithdrawn(cell)) {
                Cell own = plan.resumed().containsKey(cell.id())
                        ? plan.resumed().get(cell.id())
                        : Cells.of(cell, attemptsAt(cell), plan.invocation().host());
                planned.put(cell.id(), cell);
                alone.put(cell.id(), own);
                catches.put(cell.id(), requireNonNullElse(own.caughtAfter(), 0L));
            }
        }
    }

    public static Results results(Plan plan, RunState state, ThisBuild build) {
        Judge judge = new Judge(plan, state.attempts());
        List<Cell> cells = judge.planned.values().stream().map(judge::verdictOn).toList();
        Set<String> variants =
                cells.stream().map(Cell::variant).filter(Objects::nonNull).collect(Collectors.toSet());
        List<Control> controls = plan.controls().stream()
                .filter(control -> variants.contains(control.name()))
                .toList();
        Invocation asked = plan.invocation();
        Run run = new Run(
                asked.host().id(),
                build.version(),
                build.commit(),
                asked.command(),
                asked.profile(),
                asked.shard(),
                asked.wholePlan(),
                asked.setup(),
                asked.seed(),
                state.started(),
                state.elapsed().toMillis(),
                state.complete(),
                cells.size(),
                asked.knownScenarios(),
                build.libraries());
        return Results.of(asked.host(), run, plan.scenarios(), controls, cells)
                .withAudit(state.audit())
                .withBugs(state.bugs());
    }

    /** The failures that no child reported, since they show only when cells are held against each other. */
    public static Map<CellId, Cause> objections(Plan plan, Map<CellId, List<Attempt>> attempts) {
        Judge judge = new Judge(plan, attempts);
        Map<CellId, Cause> causes = new LinkedHashMap<>();
        judge.planned.forEach((id, cell) -> CrossCheck.objection(cell, requireNonNull(judge.alone.get(id)), judge.alone)
                .ifPresent(cause -> causes.put(id, cause)));
        return causes;
    }

    /** {@code report} gives saved results their exit code in the same way. */
    public static int exitCode(Results results, boolean strict) {
        return Standing.of(results).exitCode(strict);
    }

    /** The other cells only explain the first, so they cannot stand in for it. */
    public static int exitCodeOfAReplay(Results results) {
        return exitCode(results, !results.cells().getFirst().status().ran());
    }

    private Cell verdictOn(PlannedCell cell) {
        Cell found = requireNonNull(alone.get(cell.id()));
        Cell own = CrossCheck.objection(cell, found, alone)
                .map(cause ->
                        Cells.failed(found.toBuilder(), cell.id(), cause, null).build())
                .orElse(found);
        Cell judged = own.status() != Status.PASSED
                ? own
                : CrossCheck.omission(cell.id(), own, alone)
                        .map(why -> own.toBuilder()
                                .inconclusive(why)
                                .exhaustive(false)
                                .build())
                        .orElseGet(() -> backed(cell, own));
        return cell.optional() && (judged.status() == Status.INCONCLUSIVE || judged.status() == Status.UNFINISHED)
                ? judged.toBuilder()
                        .notRun(Skip.UNSUPPORTED, requireNonNull(judged.reason()))
                        .build()
                : judged;
    }

    /** A pass counts only where the same check catches a broken variant. */
    private Cell backed(PlannedCell cell, Cell pass) {
        List<String> caught = new ArrayList<>();
        for (PlannedCell backer : cell.backers().stream()
                .map(planned::get)
                .filter(Objects::nonNull)
                .toList()) {
            Cell other = verdictOn(backer);
            if (other.status() == Status.CAUGHT) {
                caught.add(requireNonNull(other.variant()));
            } else if (other.status() == Status.PASSED) {
                caught.addAll(other.backedBy());
            } else if (other.status() != Status.NOT_OBSERVED
                    && !(backer.optional() && backer.expected() == Expectation.MAY_FAIL)) {
                return pass.toBuilder()
                        .inconclusive(whyUnbacked(backer, other))
                        .backedBy(List.of())
                        .build();
            }
        }
        long samples = attemptsAt(cell).isEmpty()
                ? pass.samples()
                : attemptsAt(cell).stream()
                        .mapToLong(attempt -> attempt.finding().tally().fewestSamples())
                        .sum();
        long needed = cell.samplesNeeded(catches);
        if (samples < needed) {
            String demand = needed > cell.leastSamples()
                    ? "a control took " + needed + "."
                    : "a pass needs " + needed + ". --time samples for longer.";
            return pass.toBuilder()
                    .inconclusive("Nothing failed in " + samples + " samples, but " + demand)
                    .build();
        }
        return pass.toBuilder().backedBy(caught).build();
    }

    private static String whyUnbacked(PlannedCell backer, Cell other) {
        if (!backer.isControl()) {
            return "Nothing failed, but this rests on " + other.scenario() + ", which did not pass.";
        }
        // What kept the control from an answer is what the user has to cure.
        String cure = other.status() == Status.INCONCLUSIVE && other.reason() != null ? " " + other.reason() : "";
        return "Nothing failed, but the same check did not catch the control " + other.variant() + "." + cure;
    }

    /** Only a control that need not fail can be left out, so no runner can free a pass from its backing. */
    private boolean isWithdrawn(PlannedCell cell) {
        return cell.expected() == Expectation.MAY_FAIL
                && attemptsAt(cell).stream().anyMatch(attempt -> attempt.finding() instanceof Finding.NotApplicable);
    }

    private List<Attempt> attemptsAt(PlannedCell cell) {
        return attempts.getOrDefault(cell.id(), List.of());
    }
}
