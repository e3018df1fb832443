package dev.reftorture.explorer.search;

import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Node;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/** A waiting read goes on with a value that a write to come will have to supply. */
final class GuessChoice extends Choice {
    private final int actor;
    private final int waitingSince;
    private final Deque<Node> guesses = new ArrayDeque<>();

    GuessChoice(Execution execution, int actor, Collection<Long> values) {
        super(execution);
        this.actor = actor;
        waitingSince = execution.waitingSince[actor];
        Action action = execution.next(actor);
        for (long value : values) {
            guesses.add(graph.tip(actor).child(value, false));
            if (action.mayFail && action.writesAfterReading(value)) {
                guesses.add(graph.tip(actor).child(value, true));
            }
        }
    }

    @Override
    boolean next() {
        undo();
        if (guesses.isEmpty()) {
            execution.waitingSince[actor] = waitingSince;
            return false;
        }
        execution.waitingSince[actor] = Execution.AWAKE;
        graph.addRead(actor, guesses.remove(), null, false);
        return true;
    }
}
