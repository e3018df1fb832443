package dev.reftorture.reports.view;

import dev.reftorture.reports.history.Digest;
import dev.reftorture.reports.history.History;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Grade;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How often hardware showed one weak outcome, night by night.
 *
 * @param lines for each subject and architecture, the nights on which it ran the scenario
 * @param nights how many nights the series spans, of which the last is tonight
 */
public record RateSeries(
        String scenario,
        WeakOutcome outcome,
        String anchor,
        Map<Column, List<Point>> lines,
        int nights,
        String firstNight) {
    /** An outcome that is interesting or forbidden. */
    public record WeakOutcome(String id, Grade grade) {}

    /** The night is counted from 0. */
    public record Point(int night, Observation observation) {}

    private record Check(String scenario, String engine) {}

    private record Dated(int night, Digest.Rates rates) {
        Point point() {
            Column column = new Column(
                    new Platform(Basis.HARDWARE, Words.name(rates.architecture())),
                    rates.engine(),
                    Words.name(rates.subject()));
            Map<String, Long> counts =
                    rates.weak().stream().collect(Collectors.toMap(Digest.Count::id, Digest.Count::count));
            return new Point(night, new Observation(column, "", rates.samples(), counts));
        }
    }

    /** One for each outcome that any recent night saw. The forbidden ones come first. */
    public static List<RateSeries> of(History history) {
        List<Night> nights = history.recent();
        List<Dated> all = new ArrayList<>();
        for (int night = 0; night < nights.size(); night++) {
            for (Digest.Rates rates : nights.get(night).digest().rates()) {
                all.add(new Dated(night, rates));
            }
        }
        Anchors anchors = new Anchors();
        String first = NightWords.date(nights.getFirst());
        List<RateSeries> series = new ArrayList<>();
        Groups.of(
                        all,
                        dated -> new Check(
                                dated.rates().scenario(), dated.rates().engine()))
                .forEach((check, dated) -> {
                    List<WeakOutcome> outcomes = outcomes(dated);
                    Map<Column, List<Point>> lines = outcomes.isEmpty() ? Map.of() : lines(dated);
                    String scenario = Words.name(check.scenario());
                    for (WeakOutcome outcome : outcomes) {
                        String anchor =
                                anchors.claim("rate", scenario, Words.name(check.engine()), Words.name(outcome.id()));
                        series.add(new RateSeries(scenario, outcome, anchor, lines, nights.size(), first));
                    }
                });
        series.sort(Comparator.comparing((RateSeries one) -> one.outcome().grade() != Grade.FORBIDDEN)
                .thenComparing(RateSeries::anchor));
        return List.copyOf(series);
    }

    /** What a chart shows, for those who cannot see it. */
    public String extent() {
        List<Point> points = lines.values().stream().flatMap(List::stream).toList();
        List<Point> seen = points.stream()
                .filter(point -> point.observation().count(outcome.id()) > 0)
                .sorted(Comparator.comparingDouble(point -> point.observation().share(outcome.id())))
                .toList();
        String least = rate(seen.getFirst());
        String most = rate(seen.getLast());
        return "Seen on " + nightsAmong(seen) + " of " + Numbers.count(nightsAmong(points), "night") + ", at "
                + (least.equals(most) ? least : least + " to " + most) + " per million samples.";
    }

    private String rate(Point point) {
        return point.observation().rate(point.observation().count(outcome.id()));
    }

    private static long nightsAmong(List<Point> points) {
        return points.stream().mapToInt(Point::night).distinct().count();
    }

    /** Each has the grade of the last night that saw it. */
    private static List<WeakOutcome> outcomes(List<Dated> dated) {
        Map<String, WeakOutcome> outcomes = new LinkedHashMap<>();
        dated.stream()
                .flatMap(one -> one.rates().weak().stream())
                .forEach(count -> outcomes.put(count.id(), new WeakOutcome(count.id(), count.grade())));
        return List.copyOf(outcomes.values());
    }

    private static Map<Column, List<Point>> lines(List<Dated> dated) {
        return Groups.sorted(
                dated.stream().map(Dated::point).toList(),
                point -> point.observation().column());
    }
}
