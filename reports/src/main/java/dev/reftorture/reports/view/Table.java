package dev.reftorture.reports.view;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table as the page shows it, and as it is exported. Each row's first value is its heading.
 *
 * @param name its files' name, without the ending
 */
public record Table(String name, String caption, List<Heading> headings, List<List<Value>> rows) {
    /** Neighbours of one platform share a heading above their own. */
    public record Heading(@Nullable Platform platform, String text, String note, boolean numeric) {
        static Heading of(String text) {
            return new Heading(null, text, "", false);
        }
    }

    /** The style is a list of classes in {@code tables.css}. */
    public record Value(
            String text,
            String note,
            String style,
            @Nullable String anchor) {
        static Value of(@Nullable String text) {
            return of(text, "");
        }

        static Value of(@Nullable String text, String note) {
            return new Value(Objects.requireNonNullElse(text, ""), note, "", null);
        }

        Value styled(String classes) {
            return new Value(text, note, classes, anchor);
        }

        Value linked(String target) {
            return new Value(text, note, style, target);
        }
    }

    static Table of(String name, String caption, List<String> headings, Stream<List<Value>> rows) {
        return new Table(name, caption, headings.stream().map(Heading::of).toList(), rows.toList());
    }

    /** Over all columns but the first, or none. */
    public List<Span> platforms() {
        List<Platform> platforms = headings.stream()
                .map(Heading::platform)
                .filter(Objects::nonNull)
                .toList();
        return Span.over(platforms, platform -> platform, Platform::label);
    }
}
