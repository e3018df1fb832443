package dev.reftorture.harness.run;

import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Run.Shard;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Splits a plan evenly and repeatably. */
public final class Shards {
    /** Cells that judge each other stay together: a pass and its controls, and a stress cell and its model. */
    private record Family(String scenario, String code) {
        static Family of(PlannedCell cell) {
            String subject = cell.id().subject();
            return new Family(
                    cell.id().scenario(),
                    SubjectName.withId(subject)
                            .map(name -> name.explored().id())
                            .orElse(subject));
        }
    }

    private Shards() {}

    public static List<PlannedCell> select(List<PlannedCell> plan, Shard shard) {
        Map<Family, List<PlannedCell>> families =
                plan.stream().collect(Collectors.groupingBy(Family::of, LinkedHashMap::new, Collectors.toList()));
        if (shard.count() > families.size()) {
            throw new UsageException(
                    "This plan splits into at most " + families.size() + " shards, not " + shard.count() + ".");
        }
        int[] sizes = new int[shard.count()];
        Set<PlannedCell> own = new HashSet<>();
        for (List<PlannedCell> family : families.values().stream()
                .sorted(Comparator.comparingInt(cells -> -cells.size()))
                .toList()) {
            int smallest = 0;
            for (int index = 1; index < sizes.length; index++) {
                smallest = sizes[index] < sizes[smallest] ? index : smallest;
            }
            sizes[smallest] += family.size();
            if (smallest + 1 == shard.index()) {
                own.addAll(family);
            }
        }
        return plan.stream().filter(own::contains).toList();
    }
}
