package dev.reftorture.harness.check;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every planned cell of a check as it stands. Any thread may ask. */
final class CheckBoard {
    private record Key(String scenario, @Nullable String variant, String engine) {
        static Key of(Cell cell) {
            return new Key(cell.scenario(), cell.variant(), cell.engine());
        }
    }

    private final Map<String, Scenario> scenarios = new LinkedHashMap<>();
    private final Map<Key, Cell> cells = new LinkedHashMap<>();

    synchronized void plan(Progress.Planned plan) {
        plan.scenarios().forEach(scenario -> scenarios.putIfAbsent(scenario.id(), scenario));
        plan.cells().forEach(cell -> cells.putIfAbsent(Key.of(cell), cell));
    }

    /** A defect stands, even if a later child has too little time to find it again. */
    synchronized void put(Cell cell) {
        cells.merge(
                Key.of(cell),
                cell,
                (known, later) -> known.status() == Status.DEFECT && later.status() != Status.DEFECT ? known : later);
    }

    synchronized String claimOf(String scenario) {
        return Objects.requireNonNull(scenarios.get(scenario)).claim();
    }

    /** The child was lost in this cell, which has a failure if the code is to blame. No child will run it again. */
    synchronized void lose(Progress.Running lost, String why, @Nullable Failure failure) {
        cells.replaceAll((key, cell) -> {
            if (key.variant != null || !key.scenario.equals(lost.scenario())) {
                return cell;
            }
            boolean isTheOne = key.engine.equals(lost.engine());
            if (isTheOne && failure != null) {
                return cell.toBuilder()
                        .verdict(Verdict.FAIL)
                        .skip(null)
                        .reason(why)
                        .failure(failure)
                        .build();
            }
            if (cell.status() != Status.UNFINISHED) {
                return cell;
            }
            return isTheOne
                    ? cell.toBuilder().skip(null).inconclusive(why).build()
                    : cell.toBuilder()
                            .notRun(Skip.UNFINISHED, "Left out, since a fork was lost in it under another engine.")
                            .build();
        });
    }

    /** Takes the run for a number of planned cells. */
    synchronized Results results(Host host, IntFunction<Run> run) {
        Map<String, Cell> controlOf = new HashMap<>();
        cells.values().stream()
                .filter(cell -> cell.variant() != null)
                .forEach(cell -> controlOf.put(cell.engine(), cell));
        List<Control> controls = Stream.of(Controls.UNCOUNTED_RETAIN, Controls.LOST_UPDATE)
                .filter(control -> controlOf.values().stream()
                        .anyMatch(cell -> control.name().equals(cell.variant())))
                .toList();
        List<Cell> judged = cells.values().stream()
                .map(cell -> Controls.back(cell, controlOf.get(cell.engine())))
                .toList();
        return Results.of(host, run.apply(cells.size()), List.copyOf(scenarios.values()), controls, judged);
    }
}
