package dev.reftorture.reports.render;

import static dev.reftorture.reports.render.Markdown.text;

import dev.reftorture.reports.merge.Change;
import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.view.Answer;
import dev.reftorture.reports.view.BugView;
import dev.reftorture.reports.view.Column;
import dev.reftorture.reports.view.Conclusions;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.Groups;
import dev.reftorture.reports.view.HistoryView;
import dev.reftorture.reports.view.Numbers;
import dev.reftorture.reports.view.ScenarioView;
import dev.reftorture.reports.view.Words;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** {@code summary.md}: the answer and a tally, short enough for a CI job's summary however large the run. */
public final class Summary {
    private static final int MOST_ROWS = 60;
    private static final int MOST_CHANGES = 20;
    private static final int MOST_BUGS = 10;
    private static final int LONGEST_TRACE = 8000;

    private final StringBuilder out = new StringBuilder();

    private Summary() {}

    public static String of(Findings findings) {
        Summary summary = new Summary();
        summary.answer(Answer.of(findings));
        List<BugView> bugs = BugView.of(findings);
        bugs.stream().limit(MOST_BUGS).forEach(summary::bug);
        summary.more(bugs.size() - MOST_BUGS);
        Conclusions.of(findings, ScenarioView.of(findings)).forEach(summary::conclusions);
        if (findings.comparison() != null) {
            summary.changes(findings.comparison());
        }
        HistoryView.of(findings).ifPresent(summary::history);
        summary.tally(findings);
        summary.out.append("\nThe full report is `index.html`.\n");
        return summary.out.toString();
    }

    private void answer(Answer answer) {
        out.append("## reftorture: " + text(answer.headline()) + "\n\n");
        answer.problems().stream()
                .limit(MOST_ROWS)
                .forEach(note -> out.append("- **" + Words.sign(note.status()) + "** " + text(note.text()) + "\n"));
        answer.evidence().forEach(sentence -> out.append("- " + text(sentence) + "\n"));
    }

    private void bug(BugView bug) {
        out.append("\n### Defect " + bug.number() + ": " + text(bug.shown().reason()) + "\n\n" + text(bug.extent())
                + "\n");
        if (!bug.lines().isEmpty()) {
            out.append(Markdown.block(bug.lines().stream()
                    .map(line -> (line.blamed() ? "> " : "  ") + line.place() + "  " + line.text())));
        }
        bug.fix().forEach(edit -> out.append("\n**Fix:** " + text(edit) + "\n"));
        Failure failure = bug.shown().cell().failure();
        if (failure != null) {
            String trace = Markdown.block(Stream.of(failure.trace()));
            out.append("\nThe simplest failure:\n"
                    + Words.cut(trace, LONGEST_TRACE).stripTrailing() + "\n");
        }
    }

    private void conclusions(Conclusions part) {
        out.append("\n### " + part.heading() + "\n\n");
        part.sentences()
                .forEach(sentence -> out.append("- **" + text(sentence.topic()) + "**"
                        + (sentence.outcome().isEmpty() ? "" : ", " + text(sentence.outcome())) + ": "
                        + text(sentence.text()) + "\n"));
        more(part.more());
    }

    private void changes(Comparison comparison) {
        if (comparison.changes().isEmpty()) {
            out.append("\nNo verdict or outcome has changed since the baseline.\n");
        }
        Groups.sorted(comparison.changes(), Change::kind)
                .forEach((kind, changes) -> cells("### " + kind.heading(), changes, Words::change));
    }

    private void history(HistoryView history) {
        out.append("\n### History\n\n");
        history.overview().forEach(sentence -> out.append("- " + text(sentence) + "\n"));
        history.news().forEach(trend -> cells("#### " + trend.heading(), history.with(trend), history::line));
    }

    private <T> void cells(String heading, List<T> cells, Function<T, String> words) {
        out.append("\n" + heading + "\n\n");
        cells.stream().limit(MOST_CHANGES).forEach(cell -> out.append("- Cell " + text(words.apply(cell)) + "\n"));
        more(cells.size() - MOST_CHANGES);
    }

    private void tally(Findings findings) {
        List<Status> statuses = List.copyOf(findings.standing().counts().keySet());
        if (statuses.isEmpty()) {
            return;
        }
        out.append("\n| Where | Engine | Subject |");
        statuses.forEach(status -> out.append(" " + Words.sign(status) + " " + Words.label(status) + " |"));
        out.append("\n|---|---|---|" + "--:|".repeat(statuses.size()) + "\n");
        Map<Column, List<Entry>> columns = Groups.sorted(findings.entries(), Column::of);
        columns.values().stream().limit(MOST_ROWS).forEach(entries -> {
            Column column = Column.of(entries.getFirst());
            out.append("| " + text(column.platform().label()) + " | " + text(column.engine()) + " | "
                    + text(column.subject()) + " |");
            Map<Status, List<Entry>> byStatus = Groups.of(entries, Entry::status);
            statuses.forEach(status -> out.append(
                    byStatus.containsKey(status) ? " " + byStatus.get(status).size() + " |" : " |"));
            out.append("\n");
        });
        more(columns.size() - MOST_ROWS);
    }

    private void more(int left) {
        if (left > 0) {
            out.append("\nAnd " + Numbers.exact(left) + " more.\n");
        }
    }
}
