package dev.reftorture.reports.results;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what results lack that no single cell would show. */
final class Gaps {
    private static final Pattern FILTER = Pattern.compile("--(scenario|subject|engine)[= ](\\S+)");
    private static final Run.Shard WHOLE = new Run.Shard(1, 1);

    /** Runs whose shards add up to one plan. */
    private record Split(String machines, String profile, String plan, int count) {}

    private Gaps() {}

    static List<String> inRuns(Results results) {
        List<String> gaps = new ArrayList<>();
        if (results.cells().stream().noneMatch(cell -> cell.status().ran())) {
            gaps.add("No cell ran.");
        }
        results.runs().stream()
                .filter(run -> !run.complete())
                .map(run -> "The run on " + run.host() + " that started at " + run.started() + " did not finish.")
                .forEach(gaps::add);
        Map<String, Long> present =
                results.cells().stream().collect(Collectors.groupingBy(Cell::host, Collectors.counting()));
        Map<String, List<Run>> runs = results.runs().stream().collect(Collectors.groupingBy(Run::host));
        for (Host host : results.hosts()) {
            long missing = planned(runs.getOrDefault(host.id(), List.of())) - present.getOrDefault(host.id(), 0L);
            if (missing > 0) {
                gaps.add("The results lack " + missing + " of the cells planned on " + host.id() + ".");
            }
        }
        return List.copyOf(gaps);
    }

    /** Shards may run on different hosts, but each architecture needs all of them. */
    static List<String> inShards(Results results) {
        Map<String, String> machines = new HashMap<>();
        results.hosts()
                .forEach(host -> machines.put(host.id(), (host.emulated() ? "emulated " : "") + host.architecture()));
        List<String> gaps = new ArrayList<>();
        Map<Split, Map<Integer, Integer>> splits =
                shards(results.runs(), run -> machines.getOrDefault(run.host(), run.host()));
        splits.forEach((split, present) -> {
            List<String> missing = IntStream.rangeClosed(1, split.count())
                    .filter(index -> !present.containsKey(index))
                    .mapToObj(Integer::toString)
                    .toList();
            if (!missing.isEmpty()) {
                gaps.add((missing.size() == 1
                                        ? "Shard %s of %s is missing on %s."
                                        : "Shards %s of %s are missing on %s.")
                                .formatted(String.join(", ", missing), split.count(), split.machines())
                        + (hasRival(split, splits.keySet())
                                ? " Shards of another plan do not stand in for that."
                                : ""));
            }
        });
        return List.copyOf(gaps);
    }

    private static boolean hasRival(Split split, Set<Split> all) {
        return all.stream()
                .anyMatch(other ->
                        other.machines.equals(split.machines) && other.count == split.count && !other.equals(split));
    }

    /** The first release named no plan. Its command has the filters that made one. */
    private static String planOf(Run run) {
        if (run.plan() != null || run.shard() == null) {
            return Objects.requireNonNullElse(run.plan(), "");
        }
        return FILTER.matcher(run.command().replace("'", "").toLowerCase(Locale.ROOT))
                .results()
                .map(filter -> filter.group(1) + " " + filter.group(2))
                .sorted()
                .collect(Collectors.joining(" "));
    }

    /** The fewest cells that these runs leave: shards add up, but separate plans may overlap. */
    private static long planned(List<Run> runs) {
        return shards(runs, Run::host).values().stream()
                .mapToLong(cells ->
                        cells.values().stream().mapToLong(Integer::longValue).sum())
                .max()
                .orElse(0);
    }

    /** For each split, the planned cells by shard index. */
    private static Map<Split, Map<Integer, Integer>> shards(List<Run> runs, Function<Run, String> machines) {
        Map<Split, Map<Integer, Integer>> splits = new LinkedHashMap<>();
        for (Run run : runs) {
            Run.Shard shard = Objects.requireNonNullElse(run.shard(), WHOLE);
            Split split = new Split(
                    machines.apply(run), Objects.requireNonNullElse(run.profile(), ""), planOf(run), shard.count());
            splits.computeIfAbsent(split, _ -> new HashMap<>()).merge(shard.index(), run.plannedCells(), Math::max);
        }
        return splits;
    }
}
