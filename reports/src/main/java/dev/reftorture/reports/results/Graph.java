package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One execution. Steps are listed from first to last, which gives each thread's program order.
 *
 * @param threads the names of the columns
 */
public record Graph(
        List<String> threads,
        List<Step> steps,
        List<Edge> edges,
        @Nullable Race race) implements Serializable {
    public Graph {
        threads = List.copyOf(threads);
        steps = List.copyOf(steps);
        edges = List.copyOf(edges);
        Set<Integer> numbers = new HashSet<>();
        for (Step step : steps) {
            if (step.thread() < 0 || step.thread() >= threads.size()) {
                throw new IllegalArgumentException("step " + step.number() + " is in no thread of the graph");
            }
            if (!numbers.add(step.number())) {
                throw new IllegalArgumentException("two steps have the number " + step.number());
            }
        }
        for (Edge edge : edges) {
            requireSteps(numbers, edge.from(), edge.to());
        }
        if (race != null) {
            requireSteps(numbers, race.first(), race.second());
        }
    }

    /**
     * One event.
     *
     * @param thread an index into the graph's threads
     * @param place {@code file:line}
     */
    public record Step(
            int number, int thread, String text, @Nullable String place) implements Serializable {}

    /** From the write to the read, or from the release to the acquire, by step number. */
    public record Edge(Kind kind, int from, int to) implements Serializable {}

    public enum Kind implements Named {
        READS_FROM,
        SYNCHRONISES_WITH
    }

    /** The numbers of two steps that nothing orders. */
    public record Race(int first, int second) implements Serializable {}

    private static void requireSteps(Set<Integer> numbers, int from, int to) {
        if (!numbers.contains(from) || !numbers.contains(to)) {
            throw new IllegalArgumentException("steps " + from + " and " + to + " are not both in the graph");
        }
    }
}
