package dev.reftorture.reports.figure;

import dev.reftorture.reports.results.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Routes an execution graph's edges. Each step has a row to itself, so an edge can run along its first step's row to the
 * gutter beside its second, and down a lane there, without crossing any box.
 */
final class Routes {
    enum Kind {
        READS_FROM("rf"),
        SYNCHRONISES_WITH("sw"),
        RACE("race");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        String label() {
            return label;
        }
    }

    /** A side of the step in some row. */
    record Side(int row, boolean right) {}

    /** The {@code index}th place where an edge meets that side. */
    record Port(Side side, int index) {}

    /** Gutter n lies to the right of thread n. */
    record Route(Kind kind, Port from, Port to, int gutter, int lane) {}

    private final List<Graph.Step> steps;
    private final Map<Integer, Integer> rows = new HashMap<>();
    private final Map<Side, Integer> ports = new HashMap<>();
    private final Map<Integer, List<BitSet>> lanes = new HashMap<>();
    private final List<Route> routes = new ArrayList<>();

    Routes(Graph graph) {
        steps = graph.steps();
        IntStream.range(0, steps.size()).forEach(row -> rows.put(steps.get(row).number(), row));
        if (graph.race() instanceof Graph.Race(int first, int second)) {
            add(Kind.RACE, first, second);
        }
        graph.edges().stream()
                .distinct()
                .sorted(Comparator.comparing(edge -> rows.getOrDefault(edge.to(), 0)))
                .forEach(edge -> add(
                        edge.kind() == Graph.Kind.READS_FROM ? Kind.READS_FROM : Kind.SYNCHRONISES_WITH,
                        edge.from(),
                        edge.to()));
    }

    List<Route> all() {
        return routes;
    }

    int ports(Side side) {
        return ports.getOrDefault(side, 0);
    }

    int lanes(int gutter) {
        return lanes.getOrDefault(gutter, List.of()).size();
    }

    private void add(Kind kind, int fromNumber, int toNumber) {
        int from = rows.getOrDefault(fromNumber, 0);
        int to = rows.getOrDefault(toNumber, 0);
        int source = steps.get(from).thread();
        int target = steps.get(to).thread();
        int gutter = source < target ? target - 1 : target;
        routes.add(new Route(
                kind,
                port(from, source <= target),
                port(to, source >= target),
                gutter,
                lane(gutter, Math.min(from, to), Math.max(from, to) + 1)));
    }

    private Port port(int row, boolean right) {
        Side side = new Side(row, right);
        return new Port(side, ports.merge(side, 1, Integer::sum) - 1);
    }

    /** The first lane that is free in all these rows. */
    private int lane(int gutter, int firstRow, int endRow) {
        List<BitSet> taken = lanes.computeIfAbsent(gutter, _ -> new ArrayList<>());
        int lane = 0;
        while (lane < taken.size() && !taken.get(lane).get(firstRow, endRow).isEmpty()) {
            lane++;
        }
        if (lane == taken.size()) {
            taken.add(new BitSet());
        }
        taken.get(lane).set(firstRow, endRow);
        return lane;
    }
}
