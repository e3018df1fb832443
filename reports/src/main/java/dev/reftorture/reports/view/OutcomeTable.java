package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Observed beside allowed, for the default variant in one scenario.
 *
 * @param observations one for each subject and host
 * @param hardware one for each subject and architecture, over all its real hosts
 */
public record OutcomeTable(
        List<Observation> observations, List<Observation> hardware, List<String> models, List<Row> rows) {
    /** The allowances are in the order of the models. */
    public record Row(String id, Grade grade, String explanation, List<Allowance> allowances) {}

    static OutcomeTable of(List<Scenario.Declared> declared, List<Entry> all) {
        List<Entry> entries =
                all.stream().filter(entry -> entry.cell().variant() == null).toList();
        Map<Column, List<Entry>> stressed = Groups.sorted(
                entries.stream()
                        .filter(entry ->
                                entry.cell().basis() != Basis.MODELLED && Observation.sawAnOutcome(entry.cell()))
                        .toList(),
                Column::of);
        List<Observation> observations = stressed.values().stream()
                .flatMap(column -> Groups.of(column, entry -> entry.cell().host()).values().stream())
                .map(Observation::of)
                .toList();
        List<Observation> hardware = stressed.values().stream()
                .map(Observation::of)
                .filter(observation -> observation.column().platform().basis() == Basis.HARDWARE)
                .toList();
        Map<String, List<Entry>> byEngine =
                Groups.of(entries, entry -> entry.cell().engine());
        String otherLanguage = byEngine.containsKey("jmm") ? "rc11" : "jmm";
        List<String> names = Names.MEMORY_MODELS.stream()
                .filter(model -> !model.equals(otherLanguage))
                .toList();
        List<Function<String, Allowance>> models = names.stream()
                .map(model -> Allowance.from(byEngine.getOrDefault(model, List.of())))
                .toList();
        List<Row> rows = outcomes(declared, entries).stream()
                .map(outcome -> new Row(
                        outcome.id(),
                        outcome.grade(),
                        outcome.explanation(),
                        models.stream().map(model -> model.apply(outcome.id())).toList()))
                .toList();
        return new OutcomeTable(observations, hardware, names, rows);
    }

    Allowance allowance(Row row, String model) {
        return models.contains(model) ? row.allowances().get(models.indexOf(model)) : Allowance.NOT_RUN;
    }

    List<String> modelsThat(Allowance.Kind answer, Row row) {
        return models.stream()
                .filter(model -> allowance(row, model).kind() == answer)
                .toList();
    }

    boolean hardwareSaw(Row row) {
        return hardware.stream().anyMatch(observation -> observation.count(row.id()) > 0);
    }

    /** Whether it can happen, and is either one that the scenario singles out or one that no interleaving gives. */
    boolean isWeak(Row row) {
        return !row.id().equals(Entry.A_DEFECT)
                && (row.grade() != Grade.ACCEPTABLE || allowance(row, "sc").kind() == Allowance.Kind.RULED_OUT)
                && (hardwareSaw(row) || !modelsThat(Allowance.Kind.ALLOWED, row).isEmpty());
    }

    /** Whether stress ran, and no host saw the outcome. */
    public boolean neverSaw(Row row) {
        return !observations.isEmpty()
                && observations.stream().allMatch(observation -> observation.count(row.id()) == 0);
    }

    /** The outcomes that any of these cells has, and the declared ones that none has. */
    private static List<Outcome> outcomes(List<Scenario.Declared> declared, List<Entry> entries) {
        Map<String, Outcome> outcomes = new TreeMap<>();
        entries.forEach(entry -> entry.outcomes().forEach(outcome -> outcomes.putIfAbsent(outcome.id(), outcome)));
        if (outcomes.isEmpty()) {
            return List.of();
        }
        // A pattern from a file could run for ever. An outcome carries the explanation of the pattern that it matched.
        Set<String> literal = declared.stream().map(OutcomeTable::readable).collect(Collectors.toSet());
        Set<String> matched = outcomes.values().stream()
                .filter(outcome -> !literal.contains(outcome.id()))
                .map(outcome -> outcome.grade() + outcome.explanation())
                .collect(Collectors.toSet());
        declared.stream()
                .filter(pattern -> !matched.contains(pattern.grade() + pattern.explanation()))
                .forEach(pattern -> outcomes.putIfAbsent(
                        readable(pattern), new Outcome(readable(pattern), 0, pattern.grade(), pattern.explanation())));
        return outcomes.values().stream()
                .sorted(Comparator.comparing(Outcome::grade))
                .toList();
    }

    /** jcstress takes an empty pattern for every outcome that no other names. */
    private static String readable(Scenario.Declared pattern) {
        return pattern.id().isEmpty() ? "any other" : pattern.id().replace(".*", "*");
    }
}
