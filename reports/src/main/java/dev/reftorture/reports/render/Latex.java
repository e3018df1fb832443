package dev.reftorture.reports.render;

import dev.reftorture.reports.view.Table;
import dev.reftorture.reports.view.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table as a LaTeX float, which needs the package graphicx alone. */
public final class Latex {
    private static final int LONGEST_LINE = 48;

    private Latex() {}

    public static String of(Table table) {
        StringBuilder out = new StringBuilder("\\begin{table}\n\\centering\\small\n");
        out.append("\\caption{" + text(table.caption()) + "}\n\\label{tab:"
                + table.name().replace('_', '-') + "}\n");
        // Only a table that is too wide is scaled.
        out.append("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{");
        table.headings().forEach(heading -> out.append(heading.numeric() ? "r" : "l"));
        out.append("}\n\\hline\n");
        if (!table.platforms().isEmpty()) {
            out.append(row(Stream.concat(
                    Stream.of(""),
                    table.platforms().stream()
                            .map(span -> "\\multicolumn{" + span.width() + "}{c}{" + text(span.label()) + "}"))));
        }
        out.append(row(table.headings().stream()
                        .map(heading -> lines(heading.text(), heading.note(), heading.numeric()))))
                .append("\\hline\n");
        table.rows()
                .forEach(values -> out.append(row(IntStream.range(0, values.size())
                        .mapToObj(at -> lines(
                                values.get(at).text(),
                                values.get(at).note(),
                                table.headings().get(at).numeric())))));
        return out + "\\hline\n\\end{tabular}}\n\\end{table}\n";
    }

    private static String row(Stream<String> cells) {
        // The braces keep a line break from taking the next row's bracket or star for its own.
        return cells.map(cell -> cell.startsWith("[") || cell.startsWith("*") ? "{}" + cell : cell)
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String lines(String text, String note, boolean numeric) {
        List<String> lines = Stream.concat(
                        wrap(text).map(Latex::text), wrap(note).map(line -> "{\\scriptsize " + text(line) + "}"))
                .toList();
        return lines.size() < 2
                ? String.join("", lines)
                : "\\begin{tabular}[t]{@{}" + (numeric ? "r" : "l") + "@{}}" + String.join("\\\\{}", lines)
                        + "\\end{tabular}";
    }

    private static Stream<String> wrap(String text) {
        return Words.wrap(text, LONGEST_LINE).stream();
    }

    private static String text(String raw) {
        StringBuilder out = new StringBuilder();
        Printable.line(raw)
                .codePoints()
                .forEach(c -> out.append(
                        switch (c) {
                            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
                            case '\\' -> "\\textbackslash{}";
                            case '^' -> "\\textasciicircum{}";
                            case '~' -> "\\textasciitilde{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            case '"' -> "\\texttt{\\char34}";
                            case '`' -> "\\`{}";
                            // Two would be a dash.
                            case '-' -> out.isEmpty() || out.charAt(out.length() - 1) != '-' ? "-" : "{}-";
                            default -> Character.toString(c);
                        }));
        return out.toString();
    }
}
