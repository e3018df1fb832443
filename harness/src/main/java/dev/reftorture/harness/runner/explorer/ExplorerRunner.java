package dev.reftorture.harness.runner.explorer;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.reports.results.Skip;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs cells under the explorer, one model after another. */
public record ExplorerRunner(ExploredSubject subject, Effort effort) implements Runner {

    private static final Duration FOR_A_CONTROL = Duration.ofSeconds(5);

    /** In executions. The likeliest come first, so a control that is caught at all is nearly always caught early. */
    private static final long LEAST_FOR_A_CONTROL = 2_000;

    private static final long SHARE_OF_A_CONTROL = 100;

    @Override
    public void run(Session session) {
        try (Search search = new Search(subject, session, effort)) {
            Review review = subject instanceof AdapterSubject adapter ? new Review(adapter, search, session) : null;
            session.cells().stream()
                    .collect(Collectors.groupingBy(cell -> cell.id().engine(), LinkedHashMap::new, Collectors.toList()))
                    .forEach((engine, cells) -> run(engine, cells, session, search, review));
        }
    }

    private void run(Engine engine, List<PlannedCell> cells, Session session, Search search, @Nullable Review review) {
        List<CellId> own = cells.stream()
                .filter(cell -> !cell.isControl())
                .map(PlannedCell::id)
                .toList();
        List<CellId> explored = new ArrayList<>();
        for (PlannedCell planned : cells) {
            CellId cell = planned.id();
            // A control may have used up the time, and explored this cell on its way.
            if (!search.hasTime() && !search.knows(cell)) {
                continue;
            }
            Optional<String> obstacle = subject.obstacleTo(engine);
            if (obstacle.isPresent()) {
                session.found(cell, new Finding.NotRun(Skip.UNSUPPORTED, obstacle.get()));
            } else if (planned.isControl() && cell.scenario().equals(CellId.PROGRAM)) {
                session.found(cell, ofTheProgramItself(cell, own.getFirst(), search));
            } else if (RelaxedOrders.NAME.equals(cell.variant())) {
                session.found(cell, subject.reconsidered(cell, relaxed(cell, own, search, session)));
            } else if (review != null && own.contains(cell)) {
                explored.add(cell);
                CellId onArm = new CellId(cell.scenario(), cell.subject(), null, Engine.ARMV8);
                if (subject instanceof AdapterSubject adapter
                        && adapter.hasMachineCode()
                        && session.cells().stream().anyMatch(other -> other.id().equals(onArm))) {
                    search.begin(onArm);
                }
                Finding finding = subject.reconsidered(cell, search.of(cell).finding());
                // The review has the last word on a failure.
                if (finding instanceof Finding.Failed) {
                    session.foundSoFar(cell, finding);
                } else {
                    session.found(cell, finding);
                }
            } else {
                session.found(cell, subject.reconsidered(cell, alone(cell, search, session)));
            }
        }
        if (review != null && !explored.isEmpty()) {
            review.conclude(engine, explored);
        }
    }

    /** Only a pass needs a control, and it is not kept waiting long for one. */
    private Finding ofTheProgramItself(CellId control, CellId own, Search search) {
        if (!(search.of(own).finding() instanceof Finding.Passed passed)) {
            return new Finding.NotApplicable();
        }
        Search brief = search.hurried(FOR_A_CONTROL.plus(passed.tally().engineTime()))
                .coveringAtMost(LEAST_FOR_A_CONTROL + passed.tally().samples() / SHARE_OF_A_CONTROL);
        return subject.reconsidered(
                control,
                RelaxedOrders.NAME.equals(control.variant())
                        ? RelaxedOrders.explore(control, List.of(own), brief, _ -> {})
                        : brief.of(control).finding());
    }

    /**
     * One control backs all of an adapter's scenarios. Any other scenario has its own, and too many to remark on each.
     */
    private Finding relaxed(CellId control, List<CellId> own, Search search, Session session) {
        return subject.isAdapter()
                ? RelaxedOrders.explore(control, own, search, session::note)
                : RelaxedOrders.explore(
                        control,
                        own.stream()
                                .filter(cell -> cell.scenario().equals(control.scenario()))
                                .toList(),
                        search,
                        _ -> {});
    }

    private Finding alone(CellId cell, Search search, Session session) {
        Search.Explored explored = search.of(cell);
        if (explored.finding() instanceof Finding.Passed passed && passed.remark() != null) {
            session.note(cell.scenario() + ": " + passed.remark());
        } else if (subject instanceof SourceSubject source
                && source.repairsEachScenario()
                && !explored.exploration().failures().isEmpty()) {
            session.foundSoFar(cell, explored.finding());
            return Review.ofOneScenario(cell, search);
        }
        return explored.finding();
    }
}
