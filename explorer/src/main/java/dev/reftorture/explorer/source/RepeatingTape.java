package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Site;
import java.util.function.Supplier;

/** Answers a thread in a loop as in its last round, again and again, to see whether it ever does anything else. */
final class RepeatingTape extends Tape {
    private final Node[] round;
    private final int events;
    private int repeated;

    RepeatingTape(Node end, int period, int events) {
        super(end);
        this.round = end.latest(period);
        this.events = events;
    }

    @Override
    Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site) {
        Node expected = round[repeated % round.length];
        if (!expected.action.operation.equals(operation) || ++repeated == events) {
            throw stop();
        }
        return expected;
    }

    int repeated() {
        return repeated;
    }
}
