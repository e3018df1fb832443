package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.FailureGroup;
import dev.reftorture.reports.view.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A failing execution as a picture. */
public final class ExecutionGraph {
    private static final int MOST_DRAWN = 1000;
    private static final int LONGEST_NOTE = 500;
    private static final String KEY = "po: program order · rf: reads from · sw: synchronises with";

    private final List<Figure.Shape> shapes = new ArrayList<>();
    private final Graph graph;
    private final Routes routes;
    private final GraphLayout layout;

    private ExecutionGraph(Graph graph) {
        this.graph = graph;
        routes = new Routes(graph);
        layout = new GraphLayout(graph, routes);
    }

    /** An execution too long to follow as a picture has its text trace alone. */
    public static Optional<Figure> of(Entry entry) {
        return FailureGroup.graph(entry)
                .filter(graph -> graph.steps().size() + graph.edges().size() <= MOST_DRAWN)
                .map(graph -> new ExecutionGraph(graph).draw(entry));
    }

    private Figure draw(Entry entry) {
        for (int thread = 0; thread < graph.threads().size(); thread++) {
            shapes.add(new Figure.Text(
                    "strong middle",
                    (layout.left(thread) + layout.right(thread)) / 2,
                    22,
                    graph.threads().get(thread)));
            shapes.add(new Figure.Stroke("rule", "M" + layout.left(thread) + " 30H" + layout.right(thread)));
        }
        Map<Integer, Integer> lastRows = new HashMap<>();
        for (int row = 0; row < graph.steps().size(); row++) {
            drawStep(row);
            Integer previous = lastRows.put(graph.steps().get(row).thread(), row);
            if (previous != null) {
                drawProgramOrder(previous, row);
            }
        }
        routes.all().forEach(this::drawEdge);
        routes.all().forEach(this::labelEdge);
        int y = layout.bottom(graph.steps().size() - 1) + 24;
        String source = entry.cell().engine() + ", " + entry.platform().label();
        String caption = graph.race() instanceof Graph.Race(int first, int second)
                ? source + ": nothing orders steps " + first + " and " + second
                : source;
        shapes.add(new Figure.Text("small", GraphLayout.PADDING, y, KEY));
        shapes.add(new Figure.Text("small", GraphLayout.PADDING, y + GraphLayout.LINE, caption));
        int width =
                Math.max(layout.left(graph.threads().size()), Math.max(Figure.widthOf(KEY), Figure.widthOf(caption)));
        return new Figure(
                entry.anchor(),
                "Failing execution of " + entry.title(),
                List.of(Words.cut(entry.reason(), LONGEST_NOTE)),
                width,
                y + GraphLayout.LINE + 10,
                List.copyOf(shapes));
    }

    private void drawStep(int row) {
        Graph.Step step = graph.steps().get(row);
        boolean racing = graph.race() instanceof Graph.Race(int first, int second)
                && (step.number() == first || step.number() == second);
        int left = layout.left(step.thread());
        shapes.add(new Figure.Box(
                racing ? "step racing" : "step",
                left,
                layout.top(row),
                layout.right(step.thread()) - left,
                layout.bottom(row) - layout.top(row)));
        int x = left + GraphLayout.PADDING + GraphLayout.NUMBER;
        int y = layout.top(row) + GraphLayout.LINE + 1;
        shapes.add(new Figure.Text("strong end", x - GraphLayout.PADDING, y, Integer.toString(step.number())));
        for (String line : GraphLayout.wrap(step.text())) {
            shapes.add(new Figure.Text(racing ? "strong" : "plain", x, y, line));
            y += GraphLayout.LINE;
        }
        for (String line : GraphLayout.wrap(step.place())) {
            shapes.add(new Figure.Text("small", x, y, line));
            y += GraphLayout.LINE;
        }
    }

    private void drawProgramOrder(int from, int to) {
        int thread = graph.steps().get(to).thread();
        int x = (layout.left(thread) + layout.right(thread)) / 2;
        shapes.add(new Figure.Stroke("edge po", "M" + x + " " + layout.bottom(from) + "V" + (layout.top(to) - 5)));
        shapes.add(new Figure.Stroke("head po", "M" + x + " " + layout.top(to) + "l-3.5-7h7z"));
        shapes.add(new Figure.Text("small", x + 8, layout.top(to) - 6, "po"));
    }

    private void drawEdge(Routes.Route route) {
        String style = route.kind().label();
        shapes.add(new Figure.Stroke(
                "edge " + style,
                at(route.from()) + "H" + layout.laneX(route) + "V" + layout.y(route.to()) + "H"
                        + (layout.x(route.to()) + outward(route.to()) * 6)));
        drawHead(style, route.to());
        if (route.kind() == Routes.Kind.RACE) {
            drawHead(style, route.from());
        }
    }

    private void drawHead(String style, Routes.Port port) {
        shapes.add(new Figure.Stroke("head " + style, at(port) + "l" + outward(port) * 8 + "-4v8z"));
    }

    private void labelEdge(Routes.Route route) {
        Routes.Port to = route.to();
        int half = Figure.widthOf(route.kind().label()) / 2 + 1;
        int x = layout.x(to) + outward(to) * (13 + half);
        int y = layout.y(to);
        shapes.add(new Figure.Box("paper", x - half, y - 6, 2 * half, 12));
        shapes.add(new Figure.Text(
                "label middle " + route.kind().label(), x, y + 4, route.kind().label()));
    }

    private String at(Routes.Port port) {
        return "M" + layout.x(port) + " " + layout.y(port);
    }

    private static int outward(Routes.Port port) {
        return port.side().right() ? 1 : -1;
    }
}
