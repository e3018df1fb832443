package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;

/** A write takes a place in its location's coherence order, the last first. An exclusive store may fail instead. */
final class WriteChoice extends Choice {
    private final int actor;
    private final Node node;
    private final History history;
    private final int lowest;
    private final int highest;
    private int rank;
    private boolean mayFail;

    WriteChoice(Execution execution, int actor, Action action) {
        super(execution);
        this.actor = actor;
        node = graph.tip(actor).child();
        history = graph.history(action.location());
        mayFail = action.mayFail;
        Event source = node.pairedRead == null ? null : graph.event(actor, node.pairedRead.index).source;
        if (source == null) {
            highest = history.lastRank() + 1;
            lowest = execution.floor(actor, history) + 1;
        } else {
            highest = source.rank + 1;
            lowest = action.form == Form.EXCLUSIVE ? Math.max(highest, execution.floor(actor, history) + 1) : highest;
        }
        rank = highest;
    }

    /** Adds the write at this rank, or with a negative one its failure, if the model allows that. */
    boolean take(int wanted) {
        if (wanted < 0) {
            return fail();
        }
        if (wanted < lowest || wanted > highest || graph.isTaken(history, wanted - 1)) {
            return false;
        }
        Event write = graph.addWrite(actor, node, wanted);
        if (execution.reductions.symmetry.admits(write, Execution.AWAKE)
                && (wanted == history.lastRank() || execution.model.allows(graph, write))) {
            return true;
        }
        undo();
        return false;
    }

    @Override
    boolean next() {
        undo();
        while (rank >= lowest) {
            if (take(rank--)) {
                return true;
            }
        }
        return fail();
    }

    @Override
    void skipTheRest() {
        rank = lowest - 1;
        mayFail = false;
    }

    private boolean fail() {
        if (!mayFail) {
            return false;
        }
        mayFail = false;
        Event failure = graph.add(actor, graph.tip(actor).child(0, true));
        if (!execution.reductions.symmetry.admits(failure, Execution.AWAKE)
                || execution.isSecondRetry(failure)
                || execution.reductions.waiting.isFutile(actor, failure.node)) {
            undo();
            return false;
        }
        return true;
    }
}
