package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets a read see a write that comes after it in program order and reads-from. When actors wait for each other in a
 * circle, one whose read can be overtaken guesses a value, and a later write must bear the guess out.
 */
final class LoadBuffering {
    private final Execution execution;
    private final Supplies supplies;

    LoadBuffering(Execution execution) {
        this.execution = execution;
        supplies = new Supplies(execution);
    }

    boolean isActive() {
        return supplies.allowBuffering();
    }

    /** Call after each choice. */
    void observe() {
        Graph graph = execution.graph;
        Event newest = graph.size() == 0 ? null : graph.event(graph.size() - 1);
        if (execution.model.buffersLoads()
                && newest != null
                && newest.node.action.location != null
                && newest.node.isAccess()) {
            supplies.noteRaces(newest);
        }
    }

    /** Call between passes of the search. Returns whether another pass can find more. */
    boolean learn() {
        return execution.model.buffersLoads() && supplies.learn();
    }

    /** The choice that the newest write opens for a guess, if any. */
    @Nullable
    Choice binding() {
        Graph graph = execution.graph;
        Event write = graph.event(graph.size() - 1);
        if (!write.node.isWrite) {
            return null;
        }
        // An update that has guessed leaves its source free, so other updates now write values not seen before.
        write.node.justified = write.node.justified || !execution.model.restsOnGuess(graph, write);
        History history = graph.history(write);
        for (int i = 0; i < history.accessCount(); i++) {
            Event read = history.access(i);
            boolean open = read.node.isRead && read.source == null && read.waitingSince <= write.stamp;
            if (open && read.thread != write.thread && read.node.value == write.node.value) {
                return new BindChoice(execution, read, write);
            }
        }
        return null;
    }

    /** Once no actor can go on: the guesses of the lowest actor that could break a circle by guessing. */
    @Nullable
    Choice guess() {
        if (!isActive()) {
            return null;
        }
        List<Supplies.Need> waiting = new ArrayList<>();
        for (int actor = 0; actor < execution.graph.actors; actor++) {
            if (execution.waitingSince[actor] != Execution.AWAKE) {
                waiting.add(new Supplies.Need(
                        actor, execution.next(actor).location().id()));
            }
        }
        contestForWaiting(waiting);
        if (waiting.size() < 2 || !guessesCanComeTrue(waiting)) {
            return null;
        }
        for (Supplies.Need need : waiting) {
            BitSet overtaking = execution.graph.tip(need.actor()).overtakingWrites;
            if (overtaking != null && supplies.closesCircle(need, overtaking, waiting)) {
                return new GuessChoice(execution, need.actor(), supplies.valuesFor(need));
            }
        }
        return null;
    }

    /** The writes that waiting actors have yet to make are rivals too, since a guess may set them free. */
    private void contestForWaiting(List<Supplies.Need> waiting) {
        Graph graph = execution.graph;
        for (Supplies.Need need : waiting) {
            for (int stamp = graph.firstConcurrent(); stamp < graph.size(); stamp++) {
                Event read = graph.event(stamp);
                if (read.node.isRead && read.thread != need.actor()) {
                    read.contested |= supplies.writesLater(
                            need, read.node.action.location().id());
                }
            }
        }
    }

    /** Each open guess needs a waiting actor that can still write to its location, early enough in coherence order. */
    private boolean guessesCanComeTrue(List<Supplies.Need> waiting) {
        Graph graph = execution.graph;
        for (int stamp = graph.firstConcurrent(); graph.guesses() > 0 && stamp < graph.size(); stamp++) {
            Event read = graph.event(stamp);
            if (read.node.isRead
                    && read.source == null
                    && waiting.stream().noneMatch(other -> canSupply(other, read))) {
                return false;
            }
        }
        return true;
    }

    private boolean canSupply(Supplies.Need waiting, Event guess) {
        if (waiting.actor() == guess.thread
                || !supplies.writesLater(waiting, guess.node.action.location().id())) {
            return false;
        }
        History history = execution.graph.history(guess);
        int earliest = 2 * (execution.floor(waiting.actor(), history) + 1);
        for (int i = 0; i < history.accessCount(); i++) {
            Event own = history.access(i);
            if (own.thread == guess.thread && own.index > guess.index && own.time() >= 0 && own.time() < earliest) {
                return false;
            }
        }
        return true;
    }
}
