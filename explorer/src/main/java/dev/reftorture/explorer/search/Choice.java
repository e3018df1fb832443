package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Graph;

/** A point at which an execution can go on in several ways. */
abstract class Choice {
    final Execution execution;
    final Graph graph;
    final int mark;
    private final int inspected;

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
