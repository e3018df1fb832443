package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.view.Column;
import dev.reftorture.reports.view.Numbers;
import dev.reftorture.reports.view.RateSeries;
import dev.reftorture.reports.view.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;

/** One outcome's rate from night to night, on a log scale: a band per subject, and a panel per architecture. */
final class HistoryChart {
    private static final int TOP = 26;
    private static final int BAND = 56;
    private static final int ROW = BAND + 16;
    private static final int INSET = 8;
    private static final String DOT = "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0z";
    private static final String BOUND = "m-2 0h4l-2 4z";
    private static final String KEY = "Per million samples, log scale. ▽ not seen that night: the 95% upper bound.";

    private final List<Figure.Shape> shapes = new ArrayList<>();
    private final RateSeries series;
    private final Panels panels;

    /** The decades below 1 at the top and at the bottom of every band. */
    private final int upper;

    private final int lower;

    private HistoryChart(RateSeries series) {
        this.series = series;
        panels = new Panels(series.lines().keySet());
        DoubleSummaryStatistics decades = series.lines().values().stream()
                .flatMap(List::stream)
                .mapToDouble(this::decade)
                .summaryStatistics();
        upper = (int) Math.floor(decades.getMin());
        lower = Math.max(upper + 1, (int) Math.ceil(decades.getMax()));
    }

    /** Takes tonight's hosts. A digest keeps no earlier night's. */
    static Figure of(RateSeries series, List<Host> hosts) {
        return new HistoryChart(series).draw(hosts);
    }

    private Figure draw(List<Host> hosts) {
        int bottom = TOP + panels.subjects().size() * ROW;
        for (int line = 0; line < panels.subjects().size(); line++) {
            shapes.add(panels.subjectLabel(line, TOP + line * ROW + BAND / 2 + 4));
        }
        for (int panel = 0; panel < panels.count(); panel++) {
            shapes.add(panels.heading(panel));
            shapes.add(new Figure.Text("small", panels.edge(panel), bottom, series.firstNight()));
            shapes.add(new Figure.Text("small end", panels.edge(panel) + Panels.WIDTH, bottom, "tonight"));
        }
        series.lines().forEach((column, points) -> {
            drawBand(column);
            drawPoints(column, points);
        });
        shapes.add(new Figure.Text("small", 8, bottom + 20, KEY));
        return new Figure(
                series.anchor(),
                "Rate of " + series.outcome().id() + " in " + series.scenario() + ", night by night",
                notes(hosts),
                Math.max(panels.right() + 44, Figure.widthOf(KEY)),
                bottom + 30,
                List.copyOf(shapes));
    }

    private List<String> notes(List<Host> hosts) {
        LongSummaryStatistics samples = series.lines().values().stream()
                .flatMap(List::stream)
                .mapToLong(point -> point.observation().samples())
                .summaryStatistics();
        return List.of("Each point has " + Numbers.exact(samples.getMin())
                + (samples.getMax() > samples.getMin() ? " to " + Numbers.exact(samples.getMax()) : "")
                + " samples. Tonight's hosts: " + Words.hosts(hosts.stream().filter(host -> !host.emulated())) + ".");
    }

    private void drawBand(Column column) {
        int edge = panels.edge(panels.panelOf(column));
        StringBuilder grid = new StringBuilder();
        for (int decade = upper; decade <= lower; decade++) {
            grid.append("M" + edge + " " + y(column, decade) + "h" + Panels.WIDTH);
        }
        shapes.add(new Figure.Box("band", edge, y(column, upper), Panels.WIDTH, BAND));
        shapes.add(new Figure.Stroke("grid", grid.toString()));
        shapes.add(new Figure.Text("small", edge + Panels.WIDTH + 4, y(column, upper) + 7, Panels.power(upper)));
        shapes.add(new Figure.Text("small", edge + Panels.WIDTH + 4, y(column, lower) + 1, Panels.power(lower)));
    }

    /** The line breaks at a night that has no rate, so that it claims nothing which was not measured. */
    private void drawPoints(Column column, List<RateSeries.Point> points) {
        StringBuilder line = new StringBuilder();
        StringBuilder dots = new StringBuilder();
        StringBuilder bounds = new StringBuilder();
        int joinable = -1;
        for (RateSeries.Point point : points) {
            String place = x(column, point.night()) + " " + y(column, decade(point));
            if (point.observation().count(series.outcome().id()) > 0) {
                line.append((point.night() == joinable ? "L" : "M") + place);
                dots.append("M" + place + DOT);
                joinable = point.night() + 1;
            } else {
                bounds.append("M" + place + BOUND);
            }
        }
        String colour = " series" + Panels.series(panels.lineOf(column));
        stroke("bound faint", bounds);
        stroke("edge" + colour, line);
        stroke("seen" + colour, dots);
    }

    private void stroke(String style, StringBuilder path) {
        if (!path.isEmpty()) {
            shapes.add(new Figure.Stroke(style, path.toString()));
        }
    }

    private double decade(RateSeries.Point point) {
        return -StrictMath.log10(point.observation().share(series.outcome().id()));
    }

    private int x(Column column, int night) {
        int span = Panels.WIDTH - 2 * INSET;
        int before = series.nights() - 1 - night;
        return panels.edge(panels.panelOf(column)) + INSET + span - span * before / Math.max(1, series.nights() - 1);
    }

    private int y(Column column, double decade) {
        return TOP + panels.lineOf(column) * ROW + (int) Math.round(BAND * (decade - upper) / (lower - upper));
    }
}
