package dev.reftorture.reports.render;

import dev.reftorture.reports.view.Table;
import dev.reftorture.reports.view.Words;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text and tables in GitHub's Markdown. */
public final class Markdown {
    private static final int LONGEST_TEXT = 1000;
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]|~#$!@]|:(?=//)|(?<=www)\\.");

    private Markdown() {}

    public static String of(Table table) {
        return "\n" + text(table.caption()) + "\n\n"
                + row(table.headings().stream()
                        .map(heading -> (heading.platform() == null
                                        ? ""
                                        : text(heading.platform().label()) + ": ")
                                + noted(heading.text(), heading.note())))
                + row(table.headings().stream().map(heading -> heading.numeric() ? "--:" : "---"))
                + table.rows().stream()
                        .map(values -> row(values.stream()
                                .map(value -> noted(value.text().replace("\n", "; "), value.note()))))
                        .collect(Collectors.joining());
    }

    static String text(String raw) {
        String escaped = MARKUP.matcher(
                        Printable.line(Words.cut(raw, LONGEST_TEXT)).strip())
                .replaceAll("\\\\$0");
        return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Indented, because no text can close an indented block early. */
    public static String block(Stream<String> lines) {
        return lines.flatMap(line -> Stream.of(Printable.of(line).split("\\R")))
                .map(line -> "    " + line + "\n")
                .collect(Collectors.joining("", "\n", ""));
    }

    private static String noted(String text, String note) {
        return text(text) + (note.isEmpty() ? "" : " (" + text(note) + ")");
    }

    private static String row(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |\n"));
    }
}
