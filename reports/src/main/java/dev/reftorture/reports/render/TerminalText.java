package dev.reftorture.reports.render;

import dev.reftorture.reports.merge.Change;
import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.view.Answer;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.HistoryView;
import dev.reftorture.reports.view.Words;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The answer and the changes since a baseline or over earlier nights, for a terminal. */
public final class TerminalText {
    private static final int MOST_CHANGES = 20;
    private static final int WIDTH = 96;

    private TerminalText() {}

    public static String of(Findings findings) {
        Answer answer = Answer.of(findings);
        StringBuilder out = new StringBuilder(Printable.line(answer.headline()) + "\n");
        answer.problems().forEach(note -> out.append(item(note.text())));
        answer.evidence().forEach(sentence -> out.append(item(sentence)));
        Comparison comparison = findings.comparison();
        if (comparison != null) {
            for (Change.Kind kind : Change.Kind.values()) {
                out.append(list(kind.heading(), comparison.ofKind(kind), Words::change));
            }
        }
        HistoryView.of(findings).ifPresent(history -> {
            out.append("History\n");
            history.overview().forEach(sentence -> out.append(item(sentence)));
            history.news().forEach(trend -> out.append(list(trend.heading(), history.with(trend), history::line)));
        });
        return out.toString();
    }

    private static <T> String list(String heading, List<T> items, Function<T, String> words) {
        return heading + ": " + items.size()
                + (items.size() > MOST_CHANGES ? ", the first " + MOST_CHANGES + " below\n" : "\n")
                + items.stream()
                        .limit(MOST_CHANGES)
                        .map(words)
                        .map(TerminalText::item)
                        .collect(Collectors.joining());
    }

    /** Our own words keep to ASCII, which every locale can print. */
    private static String item(String text) {
        return Words.wrap(Printable.line(text).replace(" · ", ", "), WIDTH).stream()
                .collect(Collectors.joining("\n  ", "- ", "\n"));
    }
}
