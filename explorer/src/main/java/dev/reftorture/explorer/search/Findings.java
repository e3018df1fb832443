package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.source.Abandoned;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.Trees;
import dev.reftorture.explorer.trace.Excerpt;
import dev.reftorture.explorer.trace.Names;
import dev.reftorture.explorer.trace.Narrator;
import dev.reftorture.explorer.trace.Sighting;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects outcomes, limits and the simplest failure for each cause. */
final class Findings {
    /** How many executions with one defect compete for being the simplest. */
    private static final int SIGHTINGS_COMPARED = 10_000;

    private record Ranked(Failure failure, int cost) {}

    private final Execution execution;
    private final long maxExecutions;
    private final Names names;
    private final Map<String, Ranked> failures = new LinkedHashMap<>();
    private final Map<Defect, long[]> sightings = new HashMap<>();
    private final Set<Limit> limits = new LinkedHashSet<>();
    private final Map<Outcome, long[]> outcomes = new HashMap<>();
    private final Set<Remark> remarks = new LinkedHashSet<>();
    private final List<Failure> failuresInReserve = new ArrayList<>();
    private final Set<AtomicSite> sitesOfOthers = new LinkedHashSet<>();
    private long executions;
    private boolean blind;
    private long earlierExecutions;
    private Map<Outcome, long[]> earlierOutcomes = Map.of();

    Findings(Execution execution, long maxExecutions) {
        this.execution = execution;
        this.maxExecutions = maxExecutions;
        names = new Names(execution.program, execution.graph, execution.layout.threads);
    }

    Names names() {
        return names;
    }

    long executions() {
        return executions;
    }

    boolean hasSeenAnEnd() {
        return executions + earlierExecutions > 0;
    }

    /** Whether no further execution can make this a pass. */
    boolean cannotPass() {
        return blind || !failures.isEmpty();
    }

    void requireRoomForExecution() {

        if (executions >= maxExecutions) {
            String sentence = "The search reached the bound of " + maxExecutions + " executions.";
            throw new Abandoned(new Limit(Limit.Kind.EXECUTIONS, sentence));
        }
        if (outcomes.size() >= Trees.MAX_REMEMBERED) {
            String sentence = "The search reached the bound of " + Trees.MAX_REMEMBERED + " different outcomes.";
            throw new Abandoned(new Limit(Limit.Kind.MEMORY, sentence));
        }
    }

    /** One execution, which can have any of these outcomes. */
    void tally(Collection<Outcome> possible) {
        tally(possible, 1);
    }

    private void tally(Collection<Outcome> possible, long times) {
        if (restsOnAGuess()) {
            return;
        }
        executions += times;
        for (Outcome outcome : possible) {
            outcomes.computeIfAbsent(outcome, _ -> new long[1])[0] += times;
        }
    }

    void remark(Remark remark) {
        remarks.add(remark);
    }

    boolean hasHit(Limit.Kind kind) {
        return limits.stream().anyMatch(limit -> limit.kind() == kind);
    }

    void count(Outcome outcome, long times) {
        tally(List.of(outcome), times);
        if (!outcome.acceptable()) {
            report(_ -> new Defect.ForbiddenOutcome(outcome.text()), List.of());
        }
    }

    /** A new pass covers all that the last one did. */
    void forgetOutcomes() {
        if (executions >= earlierExecutions) {
            earlierExecutions = executions;
            earlierOutcomes = Map.copyOf(outcomes);
        }
        executions = 0;
        outcomes.clear();
    }

    /** The pass at hand was cut short, so the last one may have covered more. */
    void keepTheWiderPass() {
        if (earlierExecutions > executions) {
            executions = earlierExecutions;
            outcomes.putAll(earlierOutcomes);
        }
    }

    void limit(Limit limit) {
        limits.add(limit);
    }

    void cannotSee(String clause, Site site) {
        SourceLine line = names.source(site);
        blind = true;
        limit(new Limit(
                Limit.Kind.UNSEEN, clause + (line.place().isEmpty() ? "." : ", at " + line.place() + "."), line));
    }

    void reportLeak(Block block) {
        report(new Sighting(new Defect.Leak(List.of(names.source(block.site()))), List.of(), block));
    }

    /** {@code defect} is given the culprits' source lines. */
    void report(Function<List<SourceLine>, Defect> defect, List<Event> culprits) {
        List<SourceLine> places = culprits.stream()
                .map(event -> names.source(event.node.action.site))
                .toList();
        report(new Sighting(defect.apply(places), culprits, null));
    }

    /** Whether a thread has gone on past something that could not be seen. */
    private boolean restsOnAGuess() {
        return blind
                && IntStream.range(0, execution.graph.size())
                        .anyMatch(stamp -> execution.graph.event(stamp).operation() instanceof Operation.PassedOver);
    }

    private void report(Sighting sighting) {
        synchronized (execution.program.lock()) {
            rank(sighting);
        }
    }

    private void rank(Sighting sighting) {
        if (restsOnAGuess()
                || ++sightings.computeIfAbsent(sighting.defect(), _ -> new long[1])[0] > SIGHTINGS_COMPARED) {
            return;
        }
        String cause = sighting.defect().cause();
        Excerpt excerpt = new Excerpt(execution.graph, sighting);
        int cost = excerpt.cost();
        Ranked known = failures.get(cause);
        if (known == null || cost < known.cost()) {
            Narrator narrator = new Narrator(execution.graph, names, sighting, excerpt);
            Schedule schedule = Schedules.of(execution, cause);
            failures.put(
                    cause,
                    new Ranked(new Failure(sighting.defect(), narrator.sentence(), narrator.trace(), schedule), cost));
        }
    }

    /** Adds what another worker found in its part of the same search. */
    void absorb(Findings other) {
        executions += other.executions;
        other.outcomes.forEach((outcome, count) -> outcomes.computeIfAbsent(outcome, _ -> new long[1])[0] += count[0]);
        other.failures.forEach((cause, theirs) ->
                failures.merge(cause, theirs, BinaryOperator.minBy(Comparator.comparingInt(Ranked::cost))));
        limits.addAll(other.limits);
        remarks.addAll(other.remarks);
        sitesOfOthers.addAll(other.execution.trees.sites());
    }

    /** Grows with each failure, limit or remark. */
    int news() {
        return failures.size() + limits.size() + remarks.size();
    }

    void takeNewsFrom(Findings leader) {
        limits.addAll(leader.limits);
        remarks.addAll(leader.remarks);
    }

    /** Keeps failures that several workers have found, in case the search on one thread does not get as far. */
    void setAside(Findings other) {
        failuresInReserve.addAll(other.failures());
        other.failures.clear();
        other.sightings.clear();
    }

    List<Failure> failures() {
        return failures.values().stream()
                .sorted(Comparator.comparingInt(Ranked::cost))
                .map(Ranked::failure)
                .toList();
    }

    Exploration exploration() {
        if (executions == 0 && failures.isEmpty() && limits.isEmpty()) {
            limit(new Limit(Limit.Kind.EVENTS, "No execution got to its end: some thread is always in a loop."));
        }
        Map<Outcome, Long> counts =
                new TreeMap<>(Comparator.comparing(Outcome::text).thenComparing(Outcome::acceptable));
        outcomes.forEach((outcome, count) -> counts.put(outcome, count[0]));
        return new Exploration(
                executions,
                Collections.unmodifiableMap(counts),
                failures.isEmpty() ? failuresInReserve.stream().limit(1).toList() : failures(),
                List.copyOf(limits),
                Stream.concat(execution.trees.sites().stream(), sitesOfOthers.stream())
                        .distinct()
                        .toList(),
                List.copyOf(remarks));
    }
}
