package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Limit;
import java.util.function.Supplier;

/** Adds what a thread does after a known path to its tree. */
final class RecordingTape extends Tape {
    private final Actions actions;
    private final Feeder feeder;
    private final boolean concurrent;
    private final int maxEvents;
    private final Supplier<String> thread;
    private Node tip;
    private int suspectedPeriod;

    RecordingTape(
            Node tip, Actions actions, Feeder feeder, boolean concurrent, int maxEvents, Supplier<String> thread) {
        super(tip);
        this.tip = tip;
        this.actions = actions;
        this.feeder = feeder;
        this.concurrent = concurrent;
        this.maxEvents = maxEvents;
        this.thread = thread;
    }

    @Override
    Node beyondPath(Operation operation, Dependencies dependencies, Supplier<Site> site) {
        if (tip.index + 1 >= maxEvents && !tip.awaitsWrite) {
            String sentence = thread.get() + " reached the bound of " + maxEvents + " events in one execution."
                    + LongLoop.endingAt(tip)
                            .map(loop -> " " + loop.advice(true))
                            .orElse("");
            tip.next = Action.of(new Operation.Bounded(new Limit(Limit.Kind.EVENTS, sentence)), SourceLine.NONE);
            throw stop();
        }
        Action action = actions.create(tip, operation, dependencies, site, concurrent);
        tip.next = action;
        if (action.isLast) {
            throw stop();
        }
        suspectedPeriod = Loops.suspectedPeriod(tip, action);
        Node child = suspectedPeriod > 0 ? null : feeder.feed(tip);
        if (child == null || child.next != null) {
            throw stop();
        }
        tip = child;
        return lengthen(child);
    }

    Node tip() {
        return tip;
    }

    /** The length of a loop at the tip that may be endless, or 0. */
    int suspectedPeriod() {
        return suspectedPeriod;
    }
}
