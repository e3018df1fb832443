package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.SourceLine;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * An execution for people to read. Bookkeeping and set-up are left out, and edges name steps by their numbers.
 *
 * @param threads the columns: "set-up" if it is to blame, the actors, then "finally" if the final phase has a step
 * @param steps numbered from 1, in an order that respects each thread's own
 */
public record Trace(List<String> threads, List<Step> steps, List<Edge> edges) implements Serializable {
    /** A step's own place. A racing access that the scenario makes has none, and goes by the nearest line that its thread runs. */
    public String placeOf(Step step) {
        Optional<Edge> race = edges.stream()
                .filter(edge -> edge.kind == Edge.Kind.RACE && (edge.from == step.number || edge.to == step.number))
                .findFirst();
        if (race.isEmpty() || !step.source.place().isEmpty()) {
            return step.source.place();
        }
        List<Step> placed = steps.stream()
                .filter(other ->
                        other.thread == step.thread && !other.source.place().isEmpty())
                .toList();
        Optional<String> before = placed.stream()
                .filter(other -> other.number > step.number)
                .findFirst()
                .map(next -> "before " + next.source.place());
        Optional<String> after = placed.reversed().stream()
                .filter(other -> other.number < step.number)
                .findFirst()
                .map(last -> "after " + last.source.place());
        // The missing order would follow the first access, and come before the second.
        return (race.get().from == step.number ? before.or(() -> after) : after.or(() -> before))
                .orElse("in the scenario");
    }

    /**
     * One line of a trace.
     *
     * @param thread an index into the threads
     * @param text such as "count 2 -> 1, release"
     * @param culprit whether the failure's sentence is about this step
     */
    public record Step(int number, int thread, String text, SourceLine source, boolean culprit)
            implements Serializable {}

    /** A relation between two steps. Program order is the order of a thread's steps, and has no edges. */
    public record Edge(Kind kind, int from, int to) implements Serializable {
        public enum Kind {
            READS_FROM,
            SYNCHRONISES_WITH,
            /** The two steps that nothing orders. */
            RACE
        }
    }
}
