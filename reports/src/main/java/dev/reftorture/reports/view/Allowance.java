package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Named;
import dev.reftorture.reports.results.Verdict;
import java.util.List;
import java.util.Map;

/** Whether one memory model allows one outcome. */
public record Allowance(Kind kind, String text) {
    public enum Kind implements Named {
        ALLOWED,
        RULED_OUT,
        UNKNOWN
    }

    /** The entries are that model's cells of one scenario, for any number of subjects. */
    static Allowance of(String outcome, List<Entry> entries) {
        Map<Kind, List<Entry>> byKind = Groups.sorted(
                entries.stream().filter(entry -> entry.status().ran()).toList(), entry -> kind(outcome, entry.cell()));
        if (byKind.isEmpty()) {
            return new Allowance(Kind.UNKNOWN, "not run");
        }
        List<Entry> allowing = byKind.get(Kind.ALLOWED);
        if (allowing != null) {
            return new Allowance(Kind.ALLOWED, byKind.size() == 1 ? "yes" : "yes for " + Words.subjects(allowing));
        }
        return byKind.containsKey(Kind.UNKNOWN)
                ? new Allowance(Kind.UNKNOWN, "unknown")
                : new Allowance(Kind.RULED_OUT, "no");
    }

    /** A search that stopped early rules nothing out. */
    private static Kind kind(String outcome, Cell cell) {
        if (cell.outcomes().stream().anyMatch(allowed -> allowed.id().equals(outcome))) {
            return Kind.ALLOWED;
        }
        return cell.exhaustive() && cell.verdict() != Verdict.INCONCLUSIVE ? Kind.RULED_OUT : Kind.UNKNOWN;
    }
}
