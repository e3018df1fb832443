package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.view.BugView;
import dev.reftorture.reports.view.Column;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.FailureGroup;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.Groups;
import dev.reftorture.reports.view.RateSeries;
import dev.reftorture.reports.view.ScenarioView;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All the figures of one report, by the anchor of their scenario, outcome or cell. */
public final class Pictures {
    public static final int MOST_RATE_CHARTS = 100;

    private final Map<String, Figure> figures = new LinkedHashMap<>();
    private final Map<String, Entry> repeats = new HashMap<>();
    private final List<Figure> files;
    private final Set<String> exported;

    public Pictures(Findings findings, List<ScenarioView> scenarios, List<RateSeries> rates) {
        rates.stream()
                .limit(MOST_RATE_CHARTS)
                .map(series -> HistoryChart.of(series, findings.results().hosts()))
                .forEach(this::add);
        scenarios.forEach(view -> RateChart.of(view).ifPresent(this::add));
        findings.where(entry -> entry.status() != Status.CAUGHT).forEach(this::draw);
        BugView.of(findings).forEach(bug -> draw(bug.shown()));
        List<FailureGroup> controls = FailureGroup.caughtControls(findings);
        controls.forEach(control ->
                Groups.of(control.entries(), Column::of).values().forEach(column -> draw(column.getFirst())));
        files = List.copyOf(figures.values());
        exported = Set.copyOf(figures.keySet());
        controls.forEach(this::drawEachExecutionOnce);
    }

    public @Nullable Figure at(String anchor) {
        return figures.get(anchor);
    }

    /** For a caught control that has no figure, the cell whose figure shows the same execution. */
    public @Nullable Entry sameAs(Entry entry) {
        return repeats.get(entry.anchor());
    }

    /** The figures that get a file: every chart and defect, and each control's clearest catch under each check. */
    public List<Figure> files() {
        return files;
    }

    public boolean hasFile(Figure figure) {
        return exported.contains(figure.name());
    }

    /** Models and hosts often catch a control in the very same way, and those copies would be most of a large page. */
    private void drawEachExecutionOnce(FailureGroup control) {
        Map<Graph, Entry> drawn = new HashMap<>();
        for (Entry entry : control.entries()) {
            Entry first = FailureGroup.graph(entry)
                    .map(graph -> drawn.putIfAbsent(graph, entry))
                    .orElse(null);
            if (figures.containsKey(entry.anchor())) {
                continue;
            }
            if (first != null && figures.containsKey(first.anchor())) {
                repeats.put(entry.anchor(), first);
            } else {
                draw(entry);
            }
        }
    }

    private void draw(Entry entry) {
        ExecutionGraph.of(entry).ifPresent(this::add);
    }

    private void add(Figure figure) {
        figures.put(figure.name(), figure);
    }
}
