package dev.reftorture.reports.history;

import dev.reftorture.reports.merge.CellKey;
import dev.reftorture.reports.merge.Revision;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * Tonight beside the nights before it.
 *
 * @param nights from the oldest to tonight
 * @param later the nights that ran after tonight, which say nothing of how it came about
 */
public record History(
        List<Night> nights, Map<Trend, List<CellHistory>> cells, List<SkippedNight> skipped, List<Night> later) {
    private static final int MOST_SHOWN = 90;

    /** The nights may come in any order, more than once, and with tonight among them. */
    public static History of(Digest digest, List<Night> found, List<SkippedNight> skipped) {
        Night tonight = new Night("", digest);
        List<Night> nights = new ArrayList<>();
        List<Night> later = new ArrayList<>();
        for (Night night : distinct(found)) {
            if (!night.isPartOf(tonight) && !tonight.isPartOf(night)) {
                boolean after = tonight.started().isPresent() && Night.ORDER.compare(night, tonight) > 0;
                (after ? later : nights).add(night);
            }
        }
        nights.add(tonight);
        return new History(List.copyOf(nights), follow(nights), List.copyOf(skipped), List.copyOf(later));
    }

    public List<CellHistory> with(Trend trend) {
        return cells.getOrDefault(trend, List.of());
    }

    /** The nights that fit a strip or a chart. */
    public List<Night> recent() {
        return nights.subList(Math.max(0, nights.size() - MOST_SHOWN), nights.size());
    }

    /** In order of time, without any that another holds all of. */
    private static List<Night> distinct(List<Night> found) {
        List<Night> kept = new ArrayList<>();
        found.stream()
                .sorted(Comparator.comparingInt(
                                (Night night) -> -night.digest().runs().size())
                        .thenComparing(Night::folder))
                .forEachOrdered(night -> {
                    if (kept.stream().noneMatch(night::isPartOf)) {
                        kept.add(night);
                    }
                });
        kept.sort(Night.ORDER.thenComparing(Night::folder));
        return kept;
    }

    private static Map<Trend, List<CellHistory>> follow(List<Night> nights) {
        Map<CellKey, List<Sighting>> failing = new LinkedHashMap<>();
        nights.reversed().stream()
                .flatMap(night -> night.digest().statuses().stream())
                .filter(group -> group.status().failed())
                .flatMap(Digest.Group::cells)
                .forEach(cell -> failing.computeIfAbsent(cell, _ -> new ArrayList<>()));
        nights.forEach(night -> addSightings(night, failing));
        return failing.entrySet().stream()
                .map(cell -> new CellHistory(cell.getKey(), cell.getValue()))
                .sorted(Comparator.comparing(history -> history.cell().scenario()))
                .collect(Collectors.groupingBy(
                        CellHistory::trend, () -> new EnumMap<>(Trend.class), Collectors.toUnmodifiableList()));
    }

    private static void addSightings(Night night, Map<CellKey, List<Sighting>> failing) {
        Map<CellKey, Status> statuses = new HashMap<>();
        for (Digest.Group group : night.digest().statuses()) {
            group.cells()
                    .filter(failing::containsKey)
                    .forEach(cell ->
                            statuses.merge(cell, group.status(), BinaryOperator.minBy(Comparator.naturalOrder())));
        }
        Map<String, Revision> revisions = new HashMap<>();
        failing.forEach((cell, sightings) -> {
            Status status = statuses.get(cell);
            if (status != null) {
                Revision revision = revisions.computeIfAbsent(
                        cell.architecture(),
                        name -> Revision.on(name, night.digest().runs()));
                add(new Sighting(night, status, revision), sightings);
            }
        });
    }

    /** A second attempt at some shards keeps the other shards' results, which must not count as a second night. */
    private static void add(Sighting sighting, List<Sighting> sightings) {
        if (!sightings.isEmpty()
                && sightings.getLast().status() == sighting.status()
                && sightings.getLast().night().sharesARunWith(sighting.night())) {
            sightings.removeLast();
        }
        sightings.add(sighting);
    }
}
