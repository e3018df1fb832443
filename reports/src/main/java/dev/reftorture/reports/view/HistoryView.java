package dev.reftorture.reports.view;

import dev.reftorture.reports.history.CellHistory;
import dev.reftorture.reports.history.History;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.SkippedNight;
import dev.reftorture.reports.history.Trend;
import dev.reftorture.reports.merge.CellKey;
import dev.reftorture.reports.results.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the terminal, the summary and the page say of a history. */
public final class HistoryView {
    private final History history;
    private final Map<CellKey, String> anchors = new HashMap<>();

    private HistoryView(History history, List<Entry> entries) {
        this.history = history;
        entries.stream()
                .sorted(Comparator.comparing(Entry::status))
                .forEachOrdered(entry -> anchors.putIfAbsent(
                        CellKey.of(entry.cell(), entry.host().architecture()), entry.anchor()));
    }

    public static Optional<HistoryView> of(Findings findings) {
        return Optional.ofNullable(findings.history()).map(history -> new HistoryView(history, findings.entries()));
    }

    public History history() {
        return history;
    }

    /** Sentences on the nights that were read, and on those that were not. */
    public List<String> overview() {
        List<Night> earlier = history.nights().subList(0, history.nights().size() - 1);
        List<String> sentences = new ArrayList<>();
        if (earlier.isEmpty()) {
            sentences.add("There is no earlier night.");
        } else {
            long failed = earlier.stream()
                    .filter(night -> night.digest().standing().level() == Standing.Level.FAILED)
                    .count();
            sentences.add("Since " + NightWords.name(earlier.getFirst()) + ", " + (failed == 0 ? "none" : failed)
                    + " of " + Numbers.count(earlier.size(), "earlier night") + " had a failure.");
        }
        if (!history.skipped().isEmpty()) {
            sentences.add("Skipped " + Numbers.count(history.skipped().size(), "night") + " that could not be read: "
                    + Words.list(history.skipped().stream().map(SkippedNight::folder)) + ".");
        }
        if (!history.later().isEmpty()) {
            sentences.add("Left out " + Numbers.count(history.later().size(), "night")
                    + " that ran after these results: "
                    + Words.list(history.later().stream().map(Night::folder)) + ".");
        }
        return List.copyOf(sentences);
    }

    /** The trends that some cell has. */
    public List<Trend> trends() {
        return history.cells().keySet().stream().sorted().toList();
    }

    /** The same without old fixes, which would crowd a short text for months. */
    public List<Trend> news() {
        return trends().stream().filter(trend -> trend != Trend.FIXED_EARLIER).toList();
    }

    public List<CellHistory> with(Trend trend) {
        return history.with(trend);
    }

    public String title(CellHistory cell) {
        return Words.cell(cell.cell());
    }

    public String sentence(CellHistory cell) {
        return NightWords.sentence(cell);
    }

    public String line(CellHistory cell) {
        return title(cell) + ": " + sentence(cell);
    }

    /** Of tonight's cell, if there is one. */
    public @Nullable String anchor(CellHistory cell) {
        return anchors.get(cell.cell());
    }

    public Strip strip() {
        return Strip.of(history.recent());
    }

    public Strip strip(CellHistory cell) {
        return Strip.of(history.recent(), cell);
    }
}
