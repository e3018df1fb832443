package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Groups;
import dev.reftorture.reports.view.Numbers;
import dev.reftorture.reports.view.Observation;
import dev.reftorture.reports.view.OutcomeTable;
import dev.reftorture.reports.view.ScenarioView;
import dev.reftorture.reports.view.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A scenario's outcome rates on a log scale: a line per subject, and a panel per architecture. */
public final class RateChart {
    private static final int TOP = 44;
    private static final int LINE = 15;
    private static final int MOST_OUTCOMES = 40;
    private static final List<String> MARKERS = List.of(
            "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z", "m-4-4h8v8h-8z", "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z");
    private static final String BOUND = "m0-4.5v9l-8-4.5z";

    private final List<Figure.Shape> shapes = new ArrayList<>();
    private final List<Observation> observations;
    private final Panels panels;
    private final int decades;

    private RateChart(List<Observation> observations) {
        this.observations = observations;
        panels = new Panels(observations.stream().map(Observation::column).toList());
        long most = observations.stream().mapToLong(Observation::samples).max().orElse(1);
        decades = Math.max(1, (int) Math.ceil(StrictMath.log10((double) most)));
    }

    /** Charts real hardware alone, so that no emulated rate stands beside a measured one. */
    public static Optional<Figure> of(ScenarioView view) {
        OutcomeTable table = view.outcomes();
        return table.hardware().isEmpty() ? Optional.empty() : Optional.of(new RateChart(table.hardware()).draw(view));
    }

    private Figure draw(ScenarioView view) {
        int y = TOP;
        int width = Math.max(panels.right() + 24, 480);
        List<OutcomeTable.Row> rows = view.outcomes().rows();
        for (OutcomeTable.Row row : rows.subList(0, Math.min(rows.size(), MOST_OUTCOMES))) {
            String label = row.id()
                    + (row.grade() == Grade.ACCEPTABLE ? "" : " (" + row.grade().id() + ")");
            width = Math.max(width, Figure.widthOf(label) + 16);
            shapes.add(new Figure.Text("strong " + row.grade().id(), 8, y + 13, label));
            y = drawOutcome(row, y + 18) + 4;
        }
        for (int panel = 0; panel < panels.count(); panel++) {
            drawAxis(panel);
        }
        shapes.add(new Figure.Text(
                "small", 8, y + 14, "Per million samples, log scale. ◁ never seen: the 95% upper bound."));
        if (rows.size() > MOST_OUTCOMES) {
            y += LINE;
            shapes.add(new Figure.Text(
                    "small", 8, y + 14, "The first " + MOST_OUTCOMES + " of " + rows.size() + " outcomes."));
        }
        return new Figure(
                view.anchor(),
                "Outcome rates of " + view.scenario().id() + " on hardware",
                notes(view),
                width,
                y + 24,
                List.copyOf(shapes));
    }

    private int drawOutcome(OutcomeTable.Row row, int top) {
        int height = panels.subjects().size() * LINE + 2;
        for (int panel = 0; panel < panels.count(); panel++) {
            StringBuilder grid = new StringBuilder();
            for (int decade = 0; decade <= decades; decade++) {
                grid.append("M" + x(panel, -decade) + " " + top + "v" + height);
            }
            shapes.add(new Figure.Box("band", panels.edge(panel), top, Panels.WIDTH, height));
            shapes.add(new Figure.Stroke("grid", grid.toString()));
        }
        for (int line = 0; line < panels.subjects().size(); line++) {
            shapes.add(panels.subjectLabel(line, top + line * LINE + 12));
        }
        for (Observation observation : observations) {
            int line = panels.lineOf(observation.column());
            long count = observation.count(row.id());
            int x = x(panels.panelOf(observation.column()), StrictMath.log10(observation.share(row.id())));
            int series = Panels.series(line);
            shapes.add(new Figure.Stroke(
                    (count > 0 ? "seen" : "bound") + " series" + series,
                    "M" + x + " " + (top + line * LINE + 8) + (count > 0 ? MARKERS.get(series) : BOUND)));
        }
        return top + height;
    }

    private void drawAxis(int panel) {
        shapes.add(panels.heading(panel));
        for (int decade = 0; decade <= decades; decade += 1 + decades / 10) {
            shapes.add(new Figure.Text("small middle", x(panel, -decade), TOP - 8, Panels.power(decade)));
        }
    }

    private int x(int panel, double exponent) {
        return panels.edge(panel) + (int) Math.round(Panels.WIDTH * (1 + exponent / decades));
    }

    private List<String> notes(ScenarioView view) {
        List<String> notes = new ArrayList<>();
        Groups.of(observations, seen -> seen.column().platform())
                .forEach((platform, same) -> notes.add(platform.label() + ": "
                        + Words.hosts(view.entries().stream()
                                .filter(entry -> entry.platform().equals(platform))
                                .map(Entry::host))
                        + ". Samples under "
                        + Words.list(same.stream().map(seen -> seen.column().engine())) + ": "
                        + same.stream()
                                .map(seen -> seen.column().subject() + " " + Numbers.exact(seen.samples()))
                                .collect(Collectors.joining("; "))
                        + "."));
        return List.copyOf(notes);
    }
}
