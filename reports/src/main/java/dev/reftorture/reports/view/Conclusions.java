package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Grade;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the comparison shows, as sentences under their headings. */
public record Conclusions(String heading, List<Sentence> sentences, int more) {
    private static final int MOST = 10;

    /** The topic is a scenario, a control or a line of source. The outcome is empty if it is about none. */
    public record Sentence(String topic, String outcome, String text, String anchor) {}

    /** Only those that have something to say. */
    public static List<Conclusions> of(Findings findings, List<ScenarioView> scenarios) {
        List<Sentence> seen = new ArrayList<>();
        List<Sentence> unseen = new ArrayList<>();
        for (ScenarioView view : scenarios) {
            for (OutcomeTable.Row row : view.weakOutcomes()) {
                String text = Stream.of(
                                row.explanation(), observed(view.outcomes(), row), modelled(view.outcomes(), row))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" "));
                (view.outcomes().hardwareSaw(row) ? seen : unseen)
                        .add(new Sentence(view.scenario().id(), row.id(), text, view.anchor()));
            }
        }
        scenarios.stream().flatMap(Conclusions::missedByStress).forEach(unseen::add);
        return Stream.of(
                        under("Weak outcomes that hardware showed", seen),
                        under("Allowed by a model, and never seen", unseen),
                        under("Which orders are needed", NeededOrders.of(findings)))
                .filter(part -> !part.sentences.isEmpty())
                .toList();
    }

    private static Conclusions under(String heading, List<Sentence> all) {
        return new Conclusions(heading, all.stream().limit(MOST).toList(), Math.max(0, all.size() - MOST));
    }

    private static String observed(OutcomeTable table, OutcomeTable.Row row) {
        if (table.hardware().isEmpty()) {
            return "No stress on hardware ran this scenario.";
        }
        return Groups.of(table.hardware(), seen -> seen.column().platform()).values().stream()
                .map(same -> onOneArchitecture(same, row.id()))
                .collect(Collectors.joining(" "));
    }

    private static String onOneArchitecture(List<Observation> all, String outcome) {
        String architecture = all.getFirst().column().platform().architecture();
        List<Observation> showing =
                all.stream().filter(seen -> seen.count(outcome) > 0).toList();
        List<Observation> others =
                all.stream().filter(seen -> seen.count(outcome) == 0).toList();
        String never = "in " + Numbers.count(Numbers.sum(others, Observation::samples), "sample") + " of "
                + Words.list(others.stream().map(seen -> seen.column().subject()));
        if (showing.isEmpty()) {
            return architecture + " never showed it, " + never + ".";
        }
        return "Per million samples, " + architecture + " showed it "
                + Words.list(showing.stream()
                        .map(seen -> seen.rate(seen.count(outcome)) + " times in "
                                + seen.column().subject()))
                + (others.isEmpty() ? "." : ", and never " + never + ".");
    }

    private static String modelled(OutcomeTable table, OutcomeTable.Row row) {
        List<String> allowing = table.modelsThat(Allowance.Kind.ALLOWED, row);
        List<String> forbidding = table.modelsThat(Allowance.Kind.RULED_OUT, row);
        String clauses = Stream.of(
                        allowing.isEmpty() ? "" : "allowed by " + Words.engines(allowing.stream()),
                        forbidding.isEmpty() ? "" : "ruled out by " + Words.engines(forbidding.stream()))
                .filter(clause -> !clause.isEmpty())
                .collect(Collectors.joining(", and "));
        return clauses.isEmpty() ? "No model has an answer for it." : "It is " + clauses + ".";
    }

    /** These say how much of a scenario stress did not reach. */
    private static Stream<Sentence> missedByStress(ScenarioView view) {
        OutcomeTable table = view.outcomes();
        List<String> missed = table.rows().stream()
                .filter(row -> !table.hardware().isEmpty()
                        && row.grade() == Grade.ACCEPTABLE
                        && !table.isWeak(row)
                        && !table.hardwareSaw(row)
                        && !table.modelsThat(Allowance.Kind.ALLOWED, row).isEmpty())
                .map(OutcomeTable.Row::id)
                .toList();
        if (missed.isEmpty()) {
            return Stream.of();
        }
        return Stream.of(new Sentence(
                view.scenario().id(),
                missed.getFirst(),
                "Stress never reached this acceptable outcome"
                        + (missed.size() == 1 ? "." : ", nor " + Numbers.count(missed.size() - 1L, "other") + "."),
                view.anchor()));
    }
}
