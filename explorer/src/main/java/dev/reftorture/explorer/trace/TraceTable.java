package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.result.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out an execution with its threads in columns, in 100 characters a line. */
public final class TraceTable {
    private static final int WIDTH = 100;
    private static final int WIDEST_STRIDE = 36;
    private static final int NARROWEST_CELL = 32;

    /** A long trace keeps this many steps at each end, and its culprits. */
    private static final int STEPS_AT_EACH_END = 60;

    private TraceTable() {}

    /** Empty for a trace with no step. */
    public static List<String> of(Trace trace) {
        if (trace.steps().isEmpty()) {
            return List.of();
        }
        int count = trace.steps().size();
        int digits = Math.max(3, Integer.toString(count).length());
        int margin = digits + 2;
        int stride = stride(trace, WIDTH - margin);
        List<String> lines = new ArrayList<>(headings(trace.threads(), margin, stride));
        for (Trace.Step step : trace.steps()) {
            int number = step.number();
            if (number > STEPS_AT_EACH_END && number <= count - STEPS_AT_EACH_END && !step.culprit()) {
                if (!lines.getLast().equals("...")) {
                    lines.add("...");
                }
                continue;
            }
            String indent = " ".repeat(step.thread() * stride);
            List<String> rows = wrap(cell(trace, step), WIDTH - margin - indent.length() - 2);
            lines.add(
                    " ".repeat(digits - Integer.toString(number).length()) + number + "  " + indent + rows.getFirst());
            rows.stream().skip(1).forEach(row -> lines.add(" ".repeat(margin + 2) + indent + row));
        }
        return lines;
    }

    /** Each row has one cell, which may reach under the columns to its right. So columns can stand close together. */
    private static int stride(Trace trace, int room) {
        int gaps = Math.max(1, trace.threads().size() - 1);
        int widest = Math.min(WIDEST_STRIDE, (room - NARROWEST_CELL) / gaps);
        int fitting = trace.steps().stream()
                .filter(step -> step.thread() > 0)
                .mapToInt(step -> (room - 2 - cell(trace, step).length()) / step.thread())
                .min()
                .orElse(widest);
        int longestName =
                trace.threads().stream().mapToInt(String::length).max().orElse(0);
        return Math.min(widest, Math.max(fitting, Math.max(longestName + 2, widest * 2 / 3)));
    }

    /** A name that would run into the next one gets the line to itself. */
    private static List<String> headings(List<String> threads, int margin, int stride) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (int thread = 0; thread < threads.size(); thread++) {
            int start = margin + thread * stride;
            if (line.length() >= start) {
                lines.add(line);
                line = "";
            }
            line += " ".repeat(start - line.length())
                    + wrap(threads.get(thread), WIDTH - start).getFirst();
        }
        lines.add(line);
        return lines;
    }

    private static String cell(Trace trace, Trace.Step step) {
        return Stream.of(step.text(), trace.placeOf(step), step.source().instruction())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  "));
    }

    private static List<String> wrap(String text, int width) {
        List<String> rows = new ArrayList<>();
        String rest = text.replaceAll("\\p{Cntrl}", " ");
        while (rest.length() > width) {
            int space = rest.lastIndexOf(' ', width);
            int end = space > 0 ? space : width;
            rows.add(rest.substring(0, end).stripTrailing());
            rest = rest.substring(end).stripLeading();
        }
        rows.add(rest);
        return rows;
    }
}
