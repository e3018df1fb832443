package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Operation;

/** A point at which an execution can go on in several ways. */
abstract class Choice {
    final Execution execution;
    final Graph graph;
    final int mark;
    private final int inspected;

    /** See {@link Claims}. */
    long place;

    /** How many choices above it have taken a later way than their first. */
    int departures;

    /** How many of its ways have let their thread go on. */
    int ways;

    Choice(Execution execution) {
        this.execution = execution;
        graph = execution.graph;
        mark = graph.size();
        inspected = execution.inspected;
    }

    /** Takes the next way that the model allows. If none is left, leaves the execution as it was and returns false. */
    abstract boolean next();

    /** Says that no further way is wanted, so that {@link #next} need not find one. */
    void skipTheRest() {}

    final void undo() {
        graph.truncate(mark);
        execution.inspected = inspected;
    }

    /** Tells its ways apart, and is the same for every worker. */
    final int latestWay() {
        if (graph.size() == mark) {
            return 0;
        }
        Event event = graph.event(mark);
        int rank = event.source != null ? event.source.rank : event.node.isWrite ? event.rank : 0;
        return 1 + event.thread + Integer.SIZE * (2 * rank + (event.node.fails ? 1 : 0));
    }

    /** Whether the latest way has left its thread waiting, so that no execution goes that way but to a stall. */
    final boolean hasStalled() {
        Action next = graph.size() > mark ? graph.event(mark).node.knownNext() : null;
        return next != null
                && (next.operation instanceof Operation.Spin || next.operation instanceof Operation.Blocked);
    }
}
