package dev.reftorture.reports.view;

import dev.reftorture.reports.history.Digest;
import dev.reftorture.reports.merge.CellKey;
import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.merge.Merge;
import dev.reftorture.reports.merge.RunStamp;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reduces one night's results to their digest. */
public final class Digester {
    /** What the cells of one {@link Digest.Group} have in common. */
    private record Shared(
            String subject, String variant, String engine, String architecture, Basis basis, Status status) {
        Digest.Group in(List<String> scenarios) {
            return new Digest.Group(subject, variant, engine, architecture, basis, status, scenarios);
        }
    }

    private Digester() {}

    /** Of results as a file holds them. */
    public static Digest digest(Results saved) {
        Results results = Merge.of(List.of(saved));
        return digest(results, Standing.ofAllShards(results));
    }

    /** Takes merged results, in which no cell of an emulated host passes for hardware. */
    public static Digest digest(Results results, Standing standing) {
        Map<Shared, List<String>> groups = new LinkedHashMap<>();
        List<Digest.Rates> rates = new ArrayList<>();
        CellKey.group(results).forEach((key, cells) -> {
            Status status = Comparison.deciding(cells).status();
            Shared shared =
                    new Shared(key.subject(), key.variant(), key.engine(), key.architecture(), key.basis(), status);
            groups.computeIfAbsent(shared, _ -> new ArrayList<>()).add(key.scenario());
            if (key.basis() == Basis.HARDWARE && key.variant().isEmpty()) {
                List<Cell> sampled =
                        cells.stream().filter(Observation::sawAnOutcome).toList();
                if (!sampled.isEmpty()) {
                    rates.add(rates(key, sampled));
                }
            }
        });
        return new Digest(
                RunStamp.of(results),
                standing.gaps(),
                groups.entrySet().stream()
                        .map(group -> group.getKey().in(group.getValue()))
                        .toList(),
                rates);
    }

    private static Digest.Rates rates(CellKey key, List<Cell> cells) {
        List<Outcome> weak = cells.stream()
                .flatMap(cell -> cell.outcomes().stream())
                .filter(outcome -> outcome.grade() != Grade.ACCEPTABLE && outcome.count() > 0)
                .toList();
        return new Digest.Rates(
                key.scenario(),
                key.subject(),
                key.engine(),
                key.architecture(),
                Numbers.sum(cells, Observation::total),
                Groups.of(weak, Outcome::id).values().stream()
                        .map(same -> new Digest.Count(
                                same.getFirst().id(), same.getFirst().grade(), Numbers.sum(same, Outcome::count)))
                        .toList());
    }
}
