package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits a table that would be mostly empty, or too wide to read, into several. */
final class Blocks {
    private final Map<Column, Column> parents = new HashMap<>();

    private Blocks() {}

    /** Columns stay together if they share a row, as far as {@code most} allows. */
    static List<List<Column>> of(Collection<List<Entry>> rows, Set<Column> columns, int most) {
        Blocks blocks = new Blocks();
        for (List<Entry> row : rows) {
            Column root = blocks.root(Column.of(row.getFirst()));
            row.forEach(entry -> blocks.parents.put(blocks.root(Column.of(entry)), root));
        }
        return Groups.of(columns, blocks::root).values().stream()
                .flatMap(block -> narrowed(block, most).stream())
                .map(block -> block.stream().sorted().toList())
                .toList();
    }

    private Column root(Column column) {
        Column root = column;
        while (!parents.getOrDefault(root, root).equals(root)) {
            root = parents.getOrDefault(root, root);
        }
        parents.put(column, root);
        return root;
    }

    /** Parts stress from models where that is enough, and else keeps each subject's columns in one table. */
    private static Collection<List<Column>> narrowed(List<Column> block, int most) {
        Collection<List<Column>> halves = Groups.of(
                        block, column -> column.platform().basis() == Basis.MODELLED)
                .values();
        if (block.size() > most && halves.stream().allMatch(half -> half.size() <= most)) {
            return halves;
        }
        List<Column> bySubject = block.stream()
                .sorted(Comparator.comparing(Column::subject, Names.SUBJECT_ORDER))
                .toList();
        List<List<Column>> parts = new ArrayList<>();
        for (List<Column> subject : Groups.of(bySubject, Column::subject).values()) {
            if (parts.isEmpty() || parts.getLast().size() + subject.size() > most) {
                parts.add(new ArrayList<>());
            }
            parts.getLast().addAll(subject);
        }
        return parts;
    }
}
