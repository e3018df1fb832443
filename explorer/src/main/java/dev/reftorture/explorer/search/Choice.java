package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Graph;
import org.jspecify.annotations.Nullable;

/** A point at which an execution can go on in several ways. */
abstract class Choice {
    final Execution execution;
    final Graph graph;
    final int mark;
    private final int inspected;

    /** Its place in the top of a shared search. Null anywhere else. */
    Claims.@Nullable Place place;

    Choice(Execution execution) {
        this.execution = execution;
        graph = execution.graph;
        mark = graph.size();
        inspected = execution.inspected;
    }

    /** Takes the next way that the model allows. If none is left, leaves the execution as it was and returns false. */
    abstract boolean next();

    final void undo() {
        graph.truncate(mark);
        execution.inspected = inspected;
    }
}
