package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Joins results into one set, in an order that does not depend on the order in which they came. */
public final class Merge {
    private static final Comparator<Cell> BY_NAME = Comparator.comparing(
                    (Cell cell) -> Names.isCalibration(cell.scenario()))
            .thenComparing(Cell::scenario)
            .thenComparing(cell -> Objects.requireNonNullElse(cell.variant(), ""))
            .thenComparing(Cell::engine, Names.ENGINE_ORDER)
            .thenComparing(Cell::subject, Names.SUBJECT_ORDER)
            .thenComparing(Cell::host);

    private Merge() {}

    /** What is given twice counts once. Where two runs have the same cell, both stay, so no pass hides a failure. */
    public static Results of(List<Results> inputs) {
        HostIds ids = new HostIds(
                inputs.stream().flatMap(results -> results.hosts().stream()).toList());
        List<Results> parts = inputs.stream()
                .map(ids::rename)
                .sorted(Comparator.comparing(Merge::lastStart)
                        .reversed()
                        .thenComparing(part -> part.hosts().toString())
                        .thenComparing(part -> part.runs().toString()))
                .toList();
        return new Results(
                ids.hosts(),
                runs(all(parts, Results::runs)),
                newest(all(parts, Results::scenarios), Scenario::id)
                        .sorted(Comparator.comparing(Scenario::id))
                        .toList(),
                newest(all(parts, Results::controls), Control::name)
                        .sorted(Comparator.comparing(Control::name))
                        .toList(),
                cells(parts.stream().flatMap(part -> part.cells().stream()).toList()),
                all(parts, Results::orderings),
                all(parts, Results::audit),
                all(parts, Results::costs),
                all(parts, Results::bugs));
    }

    /** A run that was saved twice, once on its way, counts as it last stood. */
    private static List<Run> runs(List<Run> runs) {
        List<Run> sorted = runs.stream()
                .sorted(Comparator.comparing(Run::started)
                        .thenComparing(Run::host)
                        .thenComparing(run -> !run.complete())
                        .thenComparingLong(run -> -run.millis())
                        .thenComparing(Run::toString))
                .toList();
        return newest(
                        sorted,
                        run -> Arrays.asList(
                                run.host(), run.started(), run.command(), run.shard(), run.commit(), run.version()))
                .toList();
    }

    private static List<Cell> cells(List<Cell> cells) {
        Comparator<Cell> order = BY_NAME.thenComparing(Cell::status)
                .thenComparingLong(Cell::millis)
                .thenComparing((a, b) -> a.equals(b) ? 0 : a.toString().compareTo(b.toString()));
        // Saved cells are in order already, so a sort takes one pass where a tree would take a dozen.
        List<Cell> distinct = new ArrayList<>();
        for (Cell cell : cells.stream().sorted(order).toList()) {
            if (distinct.isEmpty() || !distinct.getLast().equals(cell)) {
                distinct.add(cell);
            }
        }
        Set<Cell> superseded = new TreeSet<>(BY_NAME);
        if (cells.stream().anyMatch(cell -> cell.status() == Status.UNFINISHED)) {
            cells.stream().filter(cell -> cell.status().ran()).forEach(superseded::add);
        }
        return distinct.stream()
                .filter(cell -> cell.status() != Status.UNFINISHED || !superseded.contains(cell))
                .toList();
    }

    private static Instant lastStart(Results results) {
        return results.runs().stream()
                .map(Run::started)
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
    }

    private static <T> List<T> all(List<Results> parts, Function<Results, List<T>> list) {
        return parts.stream()
                .flatMap(part -> list.apply(part).stream())
                .distinct()
                .toList();
    }

    private static <T> Stream<T> newest(List<T> newestFirst, Function<T, Object> key) {
        Map<Object, T> kept = new LinkedHashMap<>();
        newestFirst.forEach(item -> kept.putIfAbsent(key.apply(item), item));
        return kept.values().stream();
    }
}
