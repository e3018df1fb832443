package dev.reftorture.harness.plan;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a command wants done.
 *
 * @param controls may describe more than the cells have
 * @param batches in the order in which they start
 * @param resumed the cells that an earlier run has settled
 */
public record Plan(
        Invocation invocation,
        List<Scenario> scenarios,
        List<Control> controls,
        List<PlannedCell> cells,
        List<Batch> batches,
        Map<CellId, Cell> resumed) {

    public Plan {
        Set<CellId> ids = cells.stream().map(PlannedCell::id).collect(Collectors.toSet());
        if (ids.size() < cells.size() || !cells.stream().allMatch(cell -> ids.containsAll(cell.backers()))) {
            throw new IllegalArgumentException("A plan has each cell once, and every cell that backs one of them.");
        }
    }

    /** Its cells are those of the batches. */
    public static Plan of(
            Invocation invocation, List<Scenario> scenarios, List<Control> controls, List<Batch> batches) {
        List<PlannedCell> cells =
                batches.stream().flatMap(batch -> batch.cells().stream()).toList();
        return new Plan(invocation, scenarios, controls, cells, batches, Map.of());
    }

    /** For results that say nothing of scenarios and controls, or have yet to be planned. */
    public static Plan of(Invocation invocation, Batch... batches) {
        return of(invocation, List.of(), List.of(), List.of(batches));
    }

    /** This plan, once the other's batches have run. */
    public Plan after(Plan first) {
        return new Plan(
                invocation,
                both(scenarios, first.scenarios),
                both(controls, first.controls),
                both(cells, first.cells),
                both(first.batches, batches),
                resumed);
    }

    public Plan resuming(Map<CellId, Cell> settled) {
        return new Plan(invocation, scenarios, controls, cells, batches, settled);
    }

    /** The batches, without the cells that are settled or that this host cannot run. */
    public List<Batch> work() {
        List<Batch> work = new ArrayList<>();
        for (Batch batch : batches) {
            List<PlannedCell> due = batch.cells().stream()
                    .filter(cell -> !resumed.containsKey(cell.id())
                            && cell.obstacleWith(invocation.host().cpus()).isEmpty())
                    .toList();
            if (!due.isEmpty() || batch.cells().isEmpty()) {
                work.add(batch.withCells(due));
            }
        }
        return work;
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
