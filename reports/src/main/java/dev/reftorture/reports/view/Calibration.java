package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Names;
import java.util.List;
import java.util.Optional;

/** How much reordering each binding lets through on real hardware: the share of the weak, "interesting" outcomes. */
public record Calibration(List<Column> columns, List<ScenarioView> rows) {
    public static Calibration of(List<ScenarioView> scenarios) {
        List<ScenarioView> rows = scenarios.stream()
                .filter(view -> Names.isCalibration(view.scenario().id())
                        && !view.outcomes().hardware().isEmpty())
                .toList();
        return new Calibration(
                rows.stream()
                        .flatMap(view -> view.outcomes().hardware().stream())
                        .map(Observation::column)
                        .distinct()
                        .sorted()
                        .toList(),
                rows);
    }

    public List<Span> platforms() {
        return Span.over(columns, Column::platform, column -> column.platform().label());
    }

    public Optional<Observation> at(ScenarioView row, Column column) {
        return row.outcomes().hardware().stream()
                .filter(observation -> observation.column().equals(column))
                .findFirst();
    }

    public long weak(ScenarioView row, Observation observation) {
        return Numbers.sum(
                row.outcomes().rows(),
                outcome -> outcome.grade() == Grade.INTERESTING ? observation.count(outcome.id()) : 0);
    }
}
