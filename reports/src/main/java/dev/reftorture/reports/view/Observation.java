package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What stress saw of one scenario, summed over some cells of one column. */
public record Observation(Column column, String host, long samples, Map<String, Long> counts) {
    static Observation of(List<Entry> entries) {
        Map<String, Long> counts = new HashMap<>();
        Groups.of(entries.stream().flatMap(entry -> entry.outcomes().stream()).toList(), Outcome::id)
                .forEach((id, outcomes) -> counts.put(id, Numbers.sum(outcomes, Outcome::count)));
        Entry first = entries.getFirst();
        return new Observation(
                Column.of(first),
                first.cell().host(),
                Numbers.sum(entries, entry -> total(entry.cell())),
                Map.copyOf(counts));
    }

    static boolean sawAnOutcome(Cell cell) {
        return cell.outcomes().stream().anyMatch(outcome -> outcome.count() > 0);
    }

    /** What a cell's rates are a share of. */
    public static long total(Cell cell) {
        return Math.max(cell.samples(), Numbers.sum(cell.outcomes(), Outcome::count));
    }

    public long count(String outcome) {
        return counts.getOrDefault(outcome, 0L);
    }

    /** The outcome's share of the samples, or the upper bound on that if it was never seen. */
    public double share(String outcome) {
        long count = count(outcome);
        return count > 0 ? (double) count / samples : Numbers.upperBound(samples);
    }

    /** The rate per million samples, or its upper bound if it was never seen. Under emulation no bound means anything. */
    public String rate(long count) {
        if (count > 0) {
            return Numbers.rate(count, samples);
        }
        return column.platform().basis() == Basis.HARDWARE ? Numbers.bound(samples) : "no bound";
    }
}
