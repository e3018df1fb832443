package dev.reftorture.reports.view;

import dev.reftorture.reports.history.History;
import dev.reftorture.reports.history.Trend;
import dev.reftorture.reports.merge.Change;
import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The answer's notes on earlier failures that nothing has fixed, which a green night would otherwise hide. */
final class EarlierFailures {
    private EarlierFailures() {}

    static List<Note> notes(Findings findings) {
        List<Note> notes = new ArrayList<>();
        History history = findings.history();
        Comparison comparison = findings.comparison();
        if (history != null) {
            flaky(history.with(Trend.FLAKY).size(), "history").ifPresent(notes::add);
            int unchecked = history.with(Trend.UNCHECKED).size();
            if (unchecked > 0) {
                notes.add(new Note(
                        Status.INCONCLUSIVE,
                        Numbers.count(unchecked, "cell") + " failed when last checked, and had no verdict tonight.",
                        "history"));
            }
        } else if (comparison != null) {
            flaky(comparison.ofKind(Change.Kind.FLAKY).size(), "baseline").ifPresent(notes::add);
        }
        return notes;
    }

    private static Optional<Note> flaky(int cells, String anchor) {
        String text = Numbers.count(cells, "flaky cell") + " both failed and passed on one commit. "
                + "Stress misses a rare failure, so such a pass does not show that it is gone.";
        return cells == 0 ? Optional.empty() : Optional.of(new Note(Status.INCONCLUSIVE, text, anchor));
    }
}
