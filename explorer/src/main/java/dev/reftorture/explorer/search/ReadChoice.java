package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.reduction.Waiting;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;

/** A read sees one of the writes so far, the latest first, or waits for one to come. */
final class ReadChoice extends Choice {
    private final int actor;
    private final Action action;
    private final History history;
    private final int waitingSince;
    private final boolean blind;
    private int rank;
    private int floor;
    private boolean failsNext;
    private boolean sawLatest;
    private boolean contested;
    private boolean waited;

    ReadChoice(Execution execution, int actor, Action action) {
        super(execution);
        this.actor = actor;
        this.action = action;
        history = graph.history(action.location());
        waitingSince = execution.waitingSince[actor];
        rank = history.lastRank();
        blind = execution.reductions.blindUpdates.isBlind(action);
        // Nothing has been signalled at the start.
        floor = blind ? rank : action.form == Form.AWAIT ? 1 : -1;
    }

    @Override
    boolean next() {
        if (!waited) {
            contested |= graph.size() > mark && graph.event(mark).contested;
            undo();
            execution.waitingSince[actor] = Execution.AWAKE;
            if (readsExistingWrite()) {
                return true;
            }
            waited = true;
            // Seeing the latest write holds no other actor back, so it has brought every rival write to light.
            if (contested || !sawLatest) {
                execution.waitingSince[actor] = mark;
                return true;
            }
        }
        undo();
        execution.waitingSince[actor] = waitingSince;
        return false;
    }

    @Override
    void skipTheRest() {
        waited = true;
    }

    private boolean readsExistingWrite() {
        while (rank >= 0 && rank >= floor) {
            int tried = rank;
            boolean fails = failsNext;
            failsNext = !fails && execution.mayFail(action);
            rank -= failsNext ? 0 : 1;
            // A blind update that has passed over the start of a run has passed over all of it.
            Event source = blind ? graph.startOfRun(history.write(tried)) : history.write(tried);
            if (source.stamp >= waitingSince && read(tried, fails)) {
                if (!isFutile(graph.event(mark).node)) {
                    sawLatest |= tried == history.lastRank();
                    return true;
                }
                undo();
            }
        }
        return false;
    }

    private boolean isFutile(Node read) {
        Waiting waiting = execution.reductions.waiting;
        if (!waiting.mayBeFutile(read)) {
            return false;
        }
        // This runs the code further ahead than the question would.
        execution.next(actor);
        return waiting.isFutile(actor, read);
    }

    /** Adds the read with this source, if the model allows that. */
    boolean read(int sourceRank, boolean fails) {
        Event source = history.write(sourceRank);
        long value = execution.contents.valueOf(source, action.location());
        boolean writes = action.writesAfterReading(value);
        if (writes ? !fails && graph.isTaken(history, sourceRank) : fails || action.waitsOn(action.partOf(value))) {
            return false;
        }
        boolean latest = sourceRank == history.lastRank();
        if (!latest && floor < 0) {
            floor = execution.floor(
                    actor, history, action.form.compares() || !action.form.indivisible() ? action : null);
        }
        // A compare-exchange that succeeds is no mere load.
        if (sourceRank < floor
                || (!latest && writes && action.form.compares() && sourceRank < execution.floor(actor, history))) {
            return false;
        }
        Event read = graph.addRead(actor, graph.tip(actor).child(value, fails), source, blind);
        if (execution.reductions.symmetry.admits(read, waitingSince)
                && (latest || execution.model.allows(graph, read))
                && !execution.isSecondRetry(read)) {
            return true;
        }
        undo();
        return false;
    }
}
