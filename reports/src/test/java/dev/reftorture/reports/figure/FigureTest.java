package dev.reftorture.reports.figure;

import static dev.reftorture.reports.Samples.RACE;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.seen;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.ScenarioView;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FigureTest {
    private static Figure draw(Graph graph) {
        return ExecutionGraph.of(saved(only(racy("a/b", null).failure(new Failure("", null, null, graph))))
                        .entries()
                        .getFirst())
                .orElseThrow();
    }

    private static <T> List<T> shapes(Figure figure, Class<T> type) {
        return figure.shapes().stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Test
    void aRaceHasLabelledEdgesAndItsPairStandsOut() {
        Figure figure = draw(RACE);
        assertThat(shapes(figure, Figure.Text.class))
                .extracting(Figure.Text::text)
                .contains("writer", "mutator", "po", "rf", "race", "ref.c:38");
        assertThat(shapes(figure, Figure.Box.class))
                .extracting(Figure.Box::style)
                .startsWith("step racing", "step", "step", "step racing");
    }

    @Test
    void aControlsRepeatedExecutionIsDrawnOnceAndEveryDefectAlways() {
        Findings findings =
                saved(only(racy("a/1", "broken"), racy("a/2", "broken"), racy("a/3", null), racy("a/4", null)));
        List<Entry> entries = findings.entries();
        Pictures pictures = new Pictures(findings, List.of(), List.of());
        assertThat(entries)
                .extracting(entry -> pictures.at(entry.anchor()) != null)
                .containsExactly(true, false, true, true);
        assertThat(pictures.sameAs(entries.get(1))).isEqualTo(entries.getFirst());
    }

    @Test
    void noEdgeOfARandomGraphCrossesAStep() {
        Random random = new Random(6);
        for (int round = 0; round < 100; round++) {
            List<Graph.Step> steps = IntStream.range(0, 12)
                    .mapToObj(n -> new Graph.Step(n, random.nextInt(4), "word ".repeat(random.nextInt(20)), null))
                    .toList();
            List<Graph.Edge> edges = IntStream.range(0, 10)
                    .mapToObj(_ -> new Graph.Edge(Graph.Kind.READS_FROM, random.nextInt(12), random.nextInt(12)))
                    .toList();
            Figure figure = draw(new Graph(List.of("a", "b", "c", "d"), steps, edges, null));
            List<Figure.Box> boxes = shapes(figure, Figure.Box.class).stream()
                    .filter(box -> box.style().equals("step"))
                    .toList();
            assertThat(boxes)
                    .allMatch(box ->
                            box.x() + box.width() <= figure.width() && box.y() + box.height() <= figure.height());
            assertThat(shapes(figure, Figure.Stroke.class))
                    .filteredOn(stroke -> stroke.style().equals("edge rf"))
                    .isNotEmpty()
                    .allSatisfy(edge -> {
                        int[] n = Arrays.stream(edge.path().substring(1).split("[ HV]"))
                                .mapToInt(Integer::parseInt)
                                .toArray();
                        assertThat(boxes)
                                .noneMatch(box -> crosses(box, n[0], n[1], n[2], n[1])
                                        || crosses(box, n[2], n[1], n[2], n[3])
                                        || crosses(box, n[2], n[3], n[4], n[3]));
                    });
        }
    }

    @Test
    void aChartPutsEachFactorOfTenAtTheSameDistance() {
        Results results = only(stress("java", null)
                .samples(1_000_000)
                .outcomes(List.of(seen("a", 10), seen("b", 1000), seen("c", 100_000))));
        Figure chart = RateChart.of(ScenarioView.of(saved(results)).getFirst()).orElseThrow();
        List<Integer> x = shapes(chart, Figure.Stroke.class).stream()
                .filter(stroke -> stroke.style().startsWith("seen"))
                .map(stroke -> Integer.parseInt(
                        stroke.path().substring(1, stroke.path().indexOf(' '))))
                .toList();
        assertThat(x.get(1) - x.get(0)).isPositive().isEqualTo(x.get(2) - x.get(1));
    }

    private static boolean crosses(Figure.Box box, int x1, int y1, int x2, int y2) {
        return Math.max(x1, x2) > box.x()
                && Math.min(x1, x2) < box.x() + box.width()
                && Math.max(y1, y2) > box.y()
                && Math.min(y1, y2) < box.y() + box.height();
    }
}
