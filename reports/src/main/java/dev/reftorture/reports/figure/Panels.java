package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.view.Column;
import dev.reftorture.reports.view.Numbers;
import dev.reftorture.reports.view.Platform;
import java.util.Collection;
import java.util.List;

/** The layout of a chart of rates: a panel for each architecture, side by side, and a line for each subject. */
final class Panels {
    static final int WIDTH = 360;
    private static final int GAP = 44;
    private static final int SERIES = 3;

    private final List<Platform> platforms;
    private final List<String> subjects;
    private final int left;

    Panels(Collection<Column> columns) {
        platforms = columns.stream().map(Column::platform).distinct().toList();
        subjects = columns.stream()
                .map(Column::subject)
                .distinct()
                .sorted(Names.SUBJECT_ORDER)
                .toList();
        left = 44 + subjects.stream().mapToInt(Figure::widthOf).max().orElse(0);
    }

    /** The label, per million, of a share that is so many decades below 1. */
    static String power(int decade) {
        return Numbers.compact(StrictMath.pow(10, 6 - decade));
    }

    /** Which of the colours in {@code figure.css} a line has. */
    static int series(int line) {
        return line % SERIES;
    }

    int count() {
        return platforms.size();
    }

    List<String> subjects() {
        return subjects;
    }

    int panelOf(Column column) {
        return platforms.indexOf(column.platform());
    }

    int lineOf(Column column) {
        return subjects.indexOf(column.subject());
    }

    int edge(int panel) {
        return left + panel * (WIDTH + GAP);
    }

    int right() {
        return edge(count()) - GAP;
    }

    Figure.Text heading(int panel) {
        return new Figure.Text(
                "strong middle",
                edge(panel) + WIDTH / 2,
                16,
                platforms.get(panel).label());
    }

    Figure.Text subjectLabel(int line, int y) {
        return new Figure.Text("small end", left - 16, y, subjects.get(line));
    }
}
