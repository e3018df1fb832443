package dev.reftorture.reports.results;

import java.util.ArrayList;
import java.util.List;

/** Finds what results lack that no single cell would show. */
final class Gaps {
    private Gaps() {}

    static List<String> of(Results results) {
        List<String> gaps = new ArrayList<>();
        if (results.cells().stream().noneMatch(cell -> cell.status().ran())) {
            gaps.add("No cell ran.");
        }
        results.runs().stream()
                .filter(run -> !run.complete())
                .map(run -> "The run on " + run.host() + " that started at " + run.started() + " did not finish.")
                .forEach(gaps::add);
        for (Host host : results.hosts()) {
            long missing = planned(results, host)
                    - results.cells().stream()
                            .filter(cell -> cell.host().equals(host.id()))
                            .count();
            if (missing > 0) {
                gaps.add("The results lack " + missing + " of the cells planned on " + host.id() + ".");
            }
        }
        return List.copyOf(gaps);
    }

    private static long planned(Results results, Host host) {
        return results.runs().stream()
                .filter(run -> run.host().equals(host.id()))
                .mapToLong(Run::plannedCells)
                .max()
                .orElse(0);
    }
}
