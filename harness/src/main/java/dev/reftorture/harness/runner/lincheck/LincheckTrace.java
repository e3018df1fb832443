package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts Lincheck's report down to a trace of the usual form. Lincheck gives its tables only as text. */
final class LincheckTrace {
    /** Of the steps inside a call, those this close to a switch of threads are kept. */
    private static final int NEAR_A_SWITCH = 3;

    private static final int MOST_STEPS = 40;
    private static final int LONGEST_TEXT = 56;
    private static final Pattern PLACE = Pattern.compile(" at \\S+\\((\\S+):(\\d{1,9})\\)");

    private record Row(int thread, String text, boolean nested) {
        String bare() {
            return PLACE.matcher(text).replaceAll("").replaceAll(" \\[recursive call.*", "");
        }
    }

    private LincheckTrace() {}

    /** The report has the calls and their results. From the model checker it also has the interleaving, short and in detail. */
    static Trace of(List<String> report) {
        List<List<Row>> tables = tablesIn(report);
        List<Row> rows = tables.isEmpty() ? List.of() : tables.get(Math.min(1, tables.size() - 1));
        List<Row> detailed = tables.size() > 2 ? tables.get(2) : List.of();
        List<Trace.Step> steps = new ArrayList<>();
        int from = 0;
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            int match = indexOf(row, detailed, from);
            from = Math.max(from, match + 1);
            boolean shown = !row.nested || (steps.size() < MOST_STEPS && isNearASwitch(rows, index));
            if (shown && !row.text.matches("switch.*|result: .*")) {
                String text =
                        row.bare().length() > LONGEST_TEXT ? row.bare().substring(0, LONGEST_TEXT) + "..." : row.bare();
                steps.add(new Trace.Step(
                        steps.size() + 1, row.thread, text, placeOf(match < 0 ? row : detailed.get(match)), false));
            }
        }
        int threads = Math.max(
                2, steps.stream().mapToInt(step -> step.thread() + 1).max().orElse(0));
        return new Trace(
                IntStream.rangeClosed(1, threads)
                        .mapToObj(thread -> "thread " + thread)
                        .toList(),
                steps,
                List.of());
    }

    /** Each starts with a row of headings, whose bars are where the columns are. */
    private static List<List<Row>> tablesIn(List<String> report) {
        List<List<Row>> tables = new ArrayList<>();
        List<Integer> bars = List.of();
        for (String line : report) {
            if (line.matches("\\|( +Thread \\d+ +\\|)+")) {
                bars = IntStream.range(0, line.length())
                        .filter(at -> line.charAt(at) == '|')
                        .boxed()
                        .toList();
                tables.add(new ArrayList<>());
            } else if (!bars.isEmpty()
                    && line.startsWith("| ")
                    && !line.startsWith("| --")
                    && line.length() > bars.getLast()) {
                for (int column = 0; column + 1 < bars.size(); column++) {
                    String cell = line.substring(bars.get(column) + 2, bars.get(column + 1));
                    if (!cell.isBlank()) {
                        tables.getLast().add(new Row(column, cell.strip(), cell.startsWith(" ")));
                    }
                }
            }
        }
        return tables;
    }

    private static boolean isNearASwitch(List<Row> rows, int index) {
        return IntStream.rangeClosed(
                        Math.max(1, index - NEAR_A_SWITCH + 1), Math.min(rows.size() - 1, index + NEAR_A_SWITCH + 1))
                .anyMatch(at -> rows.get(at).thread != rows.get(at - 1).thread);
    }

    private static int indexOf(Row row, List<Row> detailed, int from) {
        return IntStream.range(from, detailed.size())
                .filter(at -> detailed.get(at).thread == row.thread
                        && detailed.get(at).bare().equals(row.bare()))
                .findFirst()
                .orElse(-1);
    }

    private static SourceLine placeOf(Row row) {
        Matcher place = PLACE.matcher(row.text);
        return place.find() ? new SourceLine(place.group(1), Integer.parseInt(place.group(2))) : SourceLine.NONE;
    }
}
