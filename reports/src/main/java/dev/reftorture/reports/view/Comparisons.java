package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables that set what stress saw beside what each model allows. */
public final class Comparisons {
    private static final Platform MODELLED = new Platform(Basis.MODELLED, "");
    private static final String HOW_TO_READ =
            "Rates are per million samples, and \"<\" is the 95% upper bound for an outcome that was never seen."
                    + " A model says whether it allows the outcome.";

    private Comparisons() {}

    /** A row for each weak outcome of any scenario. */
    public static Table ofWeakOutcomes(List<ScenarioView> scenarios) {
        List<ScenarioView> views = scenarios.stream()
                .filter(view -> !view.weakOutcomes().isEmpty())
                .toList();
        List<Column> columns = views.stream()
                .flatMap(view -> view.outcomes().hardware().stream())
                .map(Observation::column)
                .distinct()
                .sorted()
                .toList();
        List<String> models = Names.MEMORY_MODELS.stream()
                .filter(model -> views.stream()
                        .flatMap(view -> view.entries().stream())
                        .anyMatch(entry -> entry.cell().engine().equals(model)))
                .toList();
        List<List<Table.Value>> rows = new ArrayList<>();
        for (ScenarioView view : views) {
            OutcomeTable table = view.outcomes();
            Map<Column, List<Observation>> byColumn = Groups.of(table.hardware(), Observation::column);
            for (OutcomeTable.Row row : view.weakOutcomes()) {
                rows.add(line(
                        Table.Value.of(view.scenario().id(), row.id()).linked(view.anchor()),
                        columns.stream()
                                .map(column -> Optional.ofNullable(byColumn.get(column))
                                        .map(List::getFirst)
                                        .map(seen -> observed(
                                                seen,
                                                row,
                                                Numbers.compact((double) seen.count(row.id())) + " of "
                                                        + Numbers.compact((double) seen.samples())))
                                        .orElse(Table.Value.of("not run").styled("unknown"))),
                        models.stream().map(model -> allowed(table, row, model))));
            }
        }
        return new Table(
                "weak-outcomes",
                "Weak outcomes, observed beside allowed. " + HOW_TO_READ,
                headings(
                        "Scenario and outcome",
                        columns.stream()
                                .map(column -> new Table.Heading(column.platform(), column.subject(), "", true)),
                        models),
                rows);
    }

    /** A row for each outcome of one scenario. */
    public static Table of(ScenarioView view, boolean manyHosts) {
        OutcomeTable table = view.outcomes();
        Stream<Table.Heading> stressed = table.observations().stream()
                .map(seen -> new Table.Heading(
                        seen.column().platform(),
                        seen.column().subject(),
                        (manyHosts ? seen.host() + ", " : "") + Numbers.compact((double) seen.samples()) + " samples",
                        true));
        return new Table(
                view.anchor(),
                "Outcomes of " + view.scenario().id() + ". "
                        + (table.observations().isEmpty() ? "A model says whether it allows each." : HOW_TO_READ),
                headings("Outcome", stressed, table.models()),
                table.rows().stream()
                        .map(row -> line(
                                Table.Value.of(
                                                row.id(),
                                                row.grade().id()
                                                        + (row.explanation().isEmpty() ? "" : ": " + row.explanation()))
                                        .styled("code " + row.grade().id()),
                                table.observations().stream()
                                        .map(seen -> observed(seen, row, Numbers.count(seen.count(row.id()), "time"))),
                                table.models().stream().map(model -> allowed(table, row, model))))
                        .toList());
    }

    private static List<Table.Heading> headings(String corner, Stream<Table.Heading> stressed, List<String> models) {
        return line(
                Table.Heading.of(corner),
                stressed,
                models.stream().map(model -> new Table.Heading(MODELLED, model, Names.describedBy(model), false)));
    }

    private static <T> List<T> line(T first, Stream<T> stressed, Stream<T> modelled) {
        return Stream.concat(Stream.of(first), Stream.concat(stressed, modelled))
                .toList();
    }

    private static Table.Value observed(Observation seen, OutcomeTable.Row row, String note) {
        long count = seen.count(row.id());
        return Table.Value.of(seen.rate(count), note)
                .styled(count == 0 ? "unseen" : row.grade().id());
    }

    private static Table.Value allowed(OutcomeTable table, OutcomeTable.Row row, String model) {
        Allowance allowance = table.allowance(row, model);
        return Table.Value.of(
                        allowance.text(),
                        allowance.kind() == Allowance.Kind.ALLOWED && table.neverSaw(row) ? "never seen" : "")
                .styled(allowance.kind().id() + " " + row.grade().id());
    }
}
