package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Named;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Whether one memory model allows one outcome. */
public record Allowance(Kind kind, String text) {
    public enum Kind implements Named {
        ALLOWED,
        RULED_OUT,
        UNKNOWN
    }

    static final Allowance NOT_RUN = new Allowance(Kind.UNKNOWN, "not run");

    /** Answers for any outcome from one model's cells of one scenario, which may be of several subjects. */
    static Function<String, Allowance> from(List<Entry> cells) {
        List<Entry> ran = cells.stream().filter(entry -> entry.status().ran()).toList();
        if (ran.isEmpty()) {
            return _ -> NOT_RUN;
        }
        Map<String, List<Entry>> allowing = new HashMap<>();
        ran.forEach(entry -> entry.outcomes()
                .forEach(outcome -> allowing.computeIfAbsent(outcome.id(), _ -> new ArrayList<>())
                        .add(entry)));
        // A search that stopped early rules nothing out.
        boolean complete =
                ran.stream().allMatch(entry -> entry.cell().exhaustive() && entry.status() != Status.INCONCLUSIVE);
        Allowance absent = complete ? new Allowance(Kind.RULED_OUT, "no") : new Allowance(Kind.UNKNOWN, "unknown");
        long subjects = subjects(ran);
        // A search that failed at once has no outcomes at all.
        ran.stream()
                .filter(entry -> entry.cell().verdict() == Verdict.FAIL
                        && entry.cell().outcomes().isEmpty())
                .forEach(entry -> allowing.computeIfAbsent(Entry.A_DEFECT, _ -> new ArrayList<>())
                        .add(entry));
        return outcome -> Optional.ofNullable(allowing.get(outcome))
                .map(entries -> new Allowance(
                        Kind.ALLOWED, subjects(entries) == subjects ? "yes" : "yes for " + Words.subjects(entries)))
                .orElse(absent);
    }

    private static long subjects(List<Entry> entries) {
        return entries.stream().map(entry -> entry.cell().subject()).distinct().count();
    }
}
