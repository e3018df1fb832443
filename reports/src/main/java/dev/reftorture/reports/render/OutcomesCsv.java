package dev.reftorture.reports.render;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Numbers;
import dev.reftorture.reports.view.Observation;
import dev.reftorture.reports.view.ScenarioView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code outcomes.csv}, as in RFC 4180: a row for each outcome of each cell, those never seen included. */
public final class OutcomesCsv {
    private static final String HEADER =
            "scenario,subject,variant,engine,host,arch,basis,verdict,outcome,grade,count,samples,rate,upper_bound_95\r\n";
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@＝＋－＠]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

    private OutcomesCsv() {}

    public static String of(List<ScenarioView> scenarios) {
        StringBuilder out = new StringBuilder(HEADER);
        for (ScenarioView view : scenarios) {
            for (Entry entry : view.entries()) {
                Cell cell = entry.cell();
                String names = Stream.of(
                                cell.scenario(),
                                cell.subject(),
                                entry.variant(),
                                cell.engine(),
                                cell.host(),
                                entry.host().arch(),
                                cell.basis().id(),
                                cell.verdict().id())
                        .map(OutcomesCsv::text)
                        .collect(Collectors.joining(","));
                long samples = Observation.total(cell);
                outcomes(view, cell)
                        .forEach(outcome -> out.append(names + "," + figures(cell, samples, outcome) + "\r\n"));
            }
        }
        return out.toString();
    }

    private static Collection<Outcome> outcomes(ScenarioView view, Cell cell) {
        List<Outcome> outcomes = new ArrayList<>(cell.outcomes());
        if (cell.variant() == null && cell.basis() == Basis.HARDWARE && !outcomes.isEmpty()) {
            Set<String> seen = outcomes.stream().map(Outcome::id).collect(Collectors.toSet());
            view.outcomes().rows().stream()
                    .filter(row -> !seen.contains(row.id()))
                    .forEach(row -> outcomes.add(new Outcome(row.id(), 0, row.grade(), row.explanation())));
        }
        return outcomes;
    }

    /** A model's executions are not equally likely, so they have no rate. */
    private static String figures(Cell cell, long samples, Outcome outcome) {
        boolean rated = samples > 0 && cell.basis() != Basis.MODELLED;
        boolean bounded = samples > 0 && cell.basis() == Basis.HARDWARE && outcome.count() == 0;
        return String.join(
                ",",
                text(outcome.id()),
                outcome.grade().id(),
                Long.toString(outcome.count()),
                Long.toString(samples),
                rated ? Double.toString((double) outcome.count() / samples) : "",
                bounded ? Double.toString(Numbers.upperBound(samples)) : "");
    }

    /** A leading apostrophe keeps a spreadsheet from running the text as a formula. */
    private static String text(String raw) {
        String text = (FORMULA.matcher(raw).lookingAt() ? "'" : "") + Printable.of(raw);
        return NEEDS_QUOTES.matcher(text).find() ? "\"" + text.replace("\"", "\"\"") + "\"" : text;
    }
}
