package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A table of cells by subject, engine and platform. */
public record Grid(List<Column> columns, List<Row> rows) {
    private static final int MOST_ROWS_IN_VIEW = 80;
    private static final int MOST_MARKS = 24;
    private static final int MOST_NUMBERS = 16;

    /**
     * A scenario, or a control.
     *
     * @param slots for each column, one cell of each status that it has
     */
    public record Row(List<Entry> entries, List<List<Entry>> slots) {
        public Entry first() {
            return entries.getFirst();
        }

        public boolean needsAttention() {
            return entries.stream()
                    .anyMatch(entry -> entry.status().failed() || entry.status().open());
        }

        /** Whether it holds only controls that went as expected. */
        public boolean isRoutineControl() {
            return entries.stream().allMatch(Entry::isControl) && !needsAttention();
        }
    }

    public static List<Grid> byScenario(List<Entry> entries) {
        return of(entries, MOST_MARKS, entry -> List.of(entry.cell().scenario(), entry.variant()));
    }

    public static List<Grid> byControl(List<Entry> entries) {
        return of(
                entries.stream()
                        .filter(Entry::isControl)
                        .sorted(Comparator.comparing(Entry::variant))
                        .toList(),
                MOST_NUMBERS,
                entry -> List.of(entry.variant()));
    }

    /** Whether it needs its headings to stay in view. */
    public boolean isTall() {
        return rows.stream().filter(row -> !row.isRoutineControl()).count() > MOST_ROWS_IN_VIEW;
    }

    public List<Span> platforms() {
        return Span.over(columns, Column::platform, column -> column.platform().label());
    }

    public List<Span> engines() {
        return Span.over(columns, Column::platform, Column::engine);
    }

    private static List<Grid> of(List<Entry> entries, int mostColumns, Function<Entry, List<String>> rowKey) {
        Map<Column, List<Entry>> byColumn = Groups.sorted(entries, Column::of);
        Map<Column, Integer> blockOf = new HashMap<>();
        List<List<Column>> blocks = Blocks.of(Groups.of(entries, rowKey).values(), byColumn.keySet(), mostColumns);
        IntStream.range(0, blocks.size())
                .forEach(block -> blocks.get(block).forEach(column -> blockOf.put(column, block)));
        List<Grid> grids = new ArrayList<>();
        Groups.sorted(entries, entry -> blockOf.getOrDefault(Column.of(entry), 0))
                .forEach((block, members) -> {
                    List<Column> columns = blocks.get(block);
                    grids.add(new Grid(
                            columns,
                            Groups.of(members, rowKey).values().stream()
                                    .map(row -> row(row, columns))
                                    .toList()));
                });
        return grids;
    }

    private static Row row(List<Entry> entries, List<Column> columns) {
        Map<Column, List<Entry>> byColumn = Groups.of(entries, Column::of);
        return new Row(
                entries,
                columns.stream()
                        .map(column -> slot(byColumn.getOrDefault(column, List.of())))
                        .toList());
    }

    /** The quickest catch stands for all, and makes it beside the point where else the control could hide. */
    private static List<Entry> slot(List<Entry> entries) {
        Map<Status, List<Entry>> byStatus = Groups.sorted(entries, Entry::status);
        if (byStatus.containsKey(Status.CAUGHT)) {
            byStatus.remove(Status.NOT_OBSERVED);
            byStatus.remove(Status.UNSUPPORTED);
        }
        return byStatus.values().stream()
                .map(same -> Collections.min(same, Comparator.comparingLong(Entry::effort)))
                .toList();
    }
}
