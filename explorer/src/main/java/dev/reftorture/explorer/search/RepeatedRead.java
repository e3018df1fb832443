package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.source.Node;
import org.jspecify.annotations.Nullable;

/**
 * A read in a loop that spins for a while and then gives up, such as a lock's before it sleeps. After two equal rounds it
 * sees what it saw in the last. Leaving in a later round differs from leaving in an earlier one only in the loop's counter.
 */
final class RepeatedRead extends Choice {
    private final int actor;
    private final Event source;
    private boolean tried;

    private RepeatedRead(Execution execution, int actor, Event source) {
        super(execution);
        this.actor = actor;
        this.source = source;
    }

    /** Null if the actor's next read is not in such a loop. */
    static @Nullable RepeatedRead of(Execution execution, int actor, Findings findings) {
        Node tip = execution.graph.tip(actor);
        Event source = tip.patientPeriod() == 0
                ? null
                : execution.graph.event(actor, tip.index + 1 - tip.patientPeriod()).source;
        if (source == null) {
            return null;
        }
        findings.remark(new Remark(
                Remark.Kind.LONG_SPIN,
                "A loop that spins and then gives up was left in its first three rounds, or only by giving up."));
        return new RepeatedRead(execution, actor, source);
    }

    @Override
    boolean next() {
        undo();
        boolean first = !tried;
        tried = true;
        return first && new ReadChoice(execution, actor, execution.next(actor)).read(source.rank, false);
    }
}
