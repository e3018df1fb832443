package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.view.Numbers;
import dev.reftorture.reports.view.Observation;
import dev.reftorture.reports.view.OutcomeTable;
import dev.reftorture.reports.view.Platform;
import dev.reftorture.reports.view.ScenarioView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A scenario's outcome rates on a log scale: a line per subject, and a panel per architecture. */
public final class RateChart {
    private static final int TOP = 44;
    private static final int LINE = 15;
    private static final int PANEL = 360;
    private static final int GAP = 44;
    private static final int MOST_OUTCOMES = 40;
    private static final List<String> MARKERS = List.of(
            "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z", "m-4-4h8v8h-8z", "m0-5.5l5.5 5.5l-5.5 5.5l-5.5-5.5z");
    private static final String BOUND = "m0-4.5v9l-8-4.5z";

    private final List<Figure.Shape> shapes = new ArrayList<>();
    private final List<Observation> observations;
    private final List<Platform> panels;
    private final List<String> subjects;
    private final int left;
    private final int decades;

    private RateChart(List<Observation> observations) {
        this.observations = observations;
        panels = observations.stream()
                .map(observation -> observation.column().platform())
                .distinct()
                .toList();
        subjects = observations.stream()
                .map(observation -> observation.column().subject())
                .distinct()
                .sorted(Names.SUBJECT_ORDER)
                .toList();
        left = 44 + subjects.stream().mapToInt(Figure::widthOf).max().orElse(0);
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
        int width = Math.max(edge(panels.size()) - GAP + 24, 480);
        List<OutcomeTable.Row> rows = view.outcomes().rows();
        for (OutcomeTable.Row row : rows.subList(0, Math.min(rows.size(), MOST_OUTCOMES))) {
            String label = row.id()
                    + (row.grade() == Grade.ACCEPTABLE ? "" : " (" + row.grade().id() + ")");
            width = Math.max(width, Figure.widthOf(label) + 16);
            shapes.add(new Figure.Text("strong " + row.grade().id(), 8, y + 13, label));
            y = drawOutcome(row, y + 18) + 4;
        }
        for (int panel = 0; panel < panels.size(); panel++) {
            drawAxis(panel);
        }
        shapes.add(
                new Figure.Text("small", 8, y + 14, "Share of samples, log scale. ◁ never seen: the 95% upper bound."));
        if (rows.size() > MOST_OUTCOMES) {
            y += LINE;
            shapes.add(new Figure.Text(
                    "small", 8, y + 14, "The first " + MOST_OUTCOMES + " of " + rows.size() + " outcomes."));
        }
        return new Figure(
                view.anchor(),
                "Outcome rates of " + view.scenario().id() + " on hardware",
                width,
                y + 24,
                List.copyOf(shapes));
    }

    private int drawOutcome(OutcomeTable.Row row, int top) {
        int height = subjects.size() * LINE + 2;
        for (int panel = 0; panel < panels.size(); panel++) {
            StringBuilder grid = new StringBuilder();
            for (int decade = 0; decade <= decades; decade++) {
                grid.append("M" + x(panel, -decade) + " " + top + "v" + height);
            }
            shapes.add(new Figure.Box("band", edge(panel), top, PANEL, height));
            shapes.add(new Figure.Stroke("grid", grid.toString()));
        }
        for (int line = 0; line < subjects.size(); line++) {
            shapes.add(new Figure.Text("small end", left - 16, top + line * LINE + 12, subjects.get(line)));
        }
        for (Observation observation : observations) {
            int line = subjects.indexOf(observation.column().subject());
            long count = observation.count(row.id());
            double share =
                    count > 0 ? (double) count / observation.samples() : Numbers.upperBound(observation.samples());
            int x = x(panels.indexOf(observation.column().platform()), StrictMath.log10(share));
            int series = line % MARKERS.size();
            shapes.add(new Figure.Stroke(
                    (count > 0 ? "seen" : "bound") + " series" + series,
                    "M" + x + " " + (top + line * LINE + 8) + (count > 0 ? MARKERS.get(series) : BOUND)));
        }
        return top + height;
    }

    private void drawAxis(int panel) {
        shapes.add(new Figure.Text(
                "strong middle", edge(panel) + PANEL / 2, 16, panels.get(panel).label()));
        for (int decade = 0; decade <= decades; decade += 1 + decades / 10) {
            StringBuilder power = new StringBuilder("10⁻");
            Integer.toString(decade).chars().forEach(digit -> power.append("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0')));
            shapes.add(
                    new Figure.Text("small middle", x(panel, -decade), TOP - 8, decade == 0 ? "1" : power.toString()));
        }
    }

    private int edge(int panel) {
        return left + panel * (PANEL + GAP);
    }

    private int x(int panel, double exponent) {
        return edge(panel) + (int) Math.round(PANEL * (1 + exponent / decades));
    }
}
