package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.view.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where an execution graph's boxes and edges go: a column per thread, a row per step. */
final class GraphLayout {
    static final int LINE = 15;
    static final int PADDING = 8;
    static final int NUMBER = 26;

    private static final int TOP = 38;
    private static final int PORT = 13;
    private static final int LANE = 9;
    private static final int LABEL = 50;
    private static final int COLUMNS = 34;

    private final Routes routes;
    private final List<Graph.Step> steps;
    private final int[] lefts;
    private final int[] widths;
    private final int[] tops;
    private final int[] heights;

    GraphLayout(Graph graph, Routes routes) {
        this.routes = routes;
        steps = graph.steps();
        widths = graph.threads().stream()
                .mapToInt(name -> Figure.widthOf(name) + 2 * PADDING)
                .toArray();
        tops = new int[steps.size()];
        heights = new int[steps.size()];
        int y = TOP;
        for (int row = 0; row < steps.size(); row++) {
            Graph.Step step = steps.get(row);
            List<String> lines = Stream.concat(wrap(step.text()).stream(), wrap(step.place()).stream())
                    .toList();
            lines.forEach(line -> widths[step.thread()] =
                    Math.max(widths[step.thread()], NUMBER + Figure.widthOf(line) + 2 * PADDING));
            int ports = Math.max(routes.ports(new Routes.Side(row, false)), routes.ports(new Routes.Side(row, true)));
            heights[row] = Math.max(Math.max(1, lines.size()) * LINE, ports * PORT) + 10;
            // Program order needs room for its arrow only between two steps of the same thread.
            tops[row] = y + (row > 0 && steps.get(row - 1).thread() == step.thread() ? 18 : 4);
            y = tops[row] + heights[row];
        }
        lefts = new int[widths.length + 1];
        lefts[0] = PADDING;
        for (int thread = 0; thread < widths.length; thread++) {
            lefts[thread + 1] = right(thread)
                    + (routes.lanes(thread) == 0 ? 2 * PADDING : 2 * LABEL + (routes.lanes(thread) - 1) * LANE);
        }
    }

    static List<String> wrap(@Nullable String text) {
        return text == null ? List.of() : Words.wrap(text, COLUMNS);
    }

    int left(int thread) {
        return lefts[thread];
    }

    int right(int thread) {
        return lefts[thread] + widths[thread];
    }

    int top(int row) {
        return tops[row];
    }

    int bottom(int row) {
        return tops[row] + heights[row];
    }

    int x(Routes.Port port) {
        int thread = steps.get(port.side().row()).thread();
        return port.side().right() ? right(thread) : left(thread);
    }

    int y(Routes.Port port) {
        int row = port.side().row();
        return tops[row] + heights[row] / 2 + (2 * port.index() + 1 - routes.ports(port.side())) * PORT / 2;
    }

    /** Lanes fill from the right, so that edges which run right and down nest without crossing. */
    int laneX(Routes.Route route) {
        return left(route.gutter() + 1) - LABEL - route.lane() * LANE;
    }
}
