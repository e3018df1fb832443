package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.source.Node;
import org.jspecify.annotations.Nullable;

/** A read that sees what an earlier read of its thread saw. */
final class ForcedRead extends Choice {
    private final int actor;
    private final Event source;
    private boolean tried;

    private ForcedRead(Execution execution, int actor, Event source) {
        super(execution);
        this.actor = actor;
        this.source = source;
    }

    /** Null if the actor's next read has a choice. */
    static @Nullable ForcedRead of(Execution execution, int actor, Findings findings) {
        Event source = execution.reductions.waiting.boundSource(actor);
        if (source == null && execution.reductions.cutsLongSpins()) {
            source = inALongSpin(execution.graph, actor, findings);
        }
        return source == null ? null : new ForcedRead(execution, actor, source);
    }

    /**
     * Some loops spin for a while and then give up, as a lock's does before it sleeps. After two equal rounds such a loop sees what it saw in the
     * last. Leaving in a later round differs from leaving in an earlier one only in the loop's counter.
     */
    private static @Nullable Event inALongSpin(Graph graph, int actor, Findings findings) {
        Node tip = graph.tip(actor);
        Event source = tip.patientPeriod() == 0 ? null : graph.event(actor, tip.index + 1 - tip.patientPeriod()).source;
        if (source != null) {
            findings.remark(new Remark(
                    Remark.Kind.LONG_SPIN,
                    "A loop that spins and then gives up was left in its first three rounds, or only by giving up."));
        }
        return source;
    }

    @Override
    boolean next() {
        undo();
        boolean first = !tried;
        tried = true;
        return first && new ReadChoice(execution, actor, execution.next(actor)).read(source.rank, false);
    }
}
