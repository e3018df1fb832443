package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.SourceLine;
import java.io.Serializable;
import java.util.List;

/**
 * An execution for people to read. Bookkeeping and set-up are left out, and edges name steps by their numbers.
 *
 * @param threads the columns: "set-up" if it is to blame, the actors, then "finally" if the final phase has a step
 * @param steps numbered from 1, in an order that respects each thread's own
 */
public record Trace(List<String> threads, List<Step> steps, List<Edge> edges) implements Serializable {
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
