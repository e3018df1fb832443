package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Names;
import java.util.Comparator;

/** One subject under one engine on one platform. */
public record Column(Platform platform, String engine, String subject) implements Comparable<Column> {
    private static final Comparator<Column> ORDER = Comparator.comparing(Column::platform)
            .thenComparing(Column::engine, Names.ENGINE_ORDER)
            .thenComparing(Column::subject, Names.SUBJECT_ORDER);

    public static Column of(Entry entry) {
        return new Column(entry.platform(), entry.cell().engine(), entry.cell().subject());
    }

    @Override
    public int compareTo(Column other) {
        return ORDER.compare(this, other);
    }
}
