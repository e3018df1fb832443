package dev.reftorture.explorer.model;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Action;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The model of "Repairing Sequential Consistency in C/C++11" (Lahav and others, PLDI 2017). No value comes out of thin
 * air because the search adds each read after the write that it sees. With {@link UnorderedReads} it is Java's
 * model too.
 */
public final class Rc11 implements MemoryModel {
    /** Coherence: {@code hb ; eco?} is irreflexive. */
    @Override
    public boolean mustObserve(Graph graph, Event access, Event latest, @Nullable Action load) {
        return access.happensBefore(latest)
                && (load == null || !UnorderedReads.mayGoBackBehind(graph, access, latest, load));
    }

    /** SC: {@code psc} is acyclic. */
    @Override
    public boolean allows(Graph graph, Event access) {
        List<Event> others = new ArrayList<>();
        boolean fenced = false;
        for (int stamp = graph.firstConcurrent(); stamp < graph.size(); stamp++) {
            Event event = graph.event(stamp);
            if (isSc(event) && stamp != access.stamp) {
                others.add(event);
                fenced |= event.node.isFence;
            }
        }
        if (fenced) {
            return new Psc(graph).isAcyclicWith(access);
        }
        return !isSc(access) || !ScAccesses.closesCycle(graph, access, others);
    }

    /**
     * Happens-before, and for an atomic access also coherence: a relaxed decrement after a release fence does not happen
     * before the free, but the thread that frees has seen it.
     */
    @Override
    public boolean precedesFree(Graph graph, Event access, Event free, Block block) {
        if (access.happensBefore(free)) {
            return true;
        }
        History history = graph.history(access);
        for (int i = 0; access.node.order != MemoryOrder.PLAIN && i < history.accessCount(); i++) {
            if (eco(graph, access, history.access(i)) && history.access(i).happensBefore(free)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean forbidsRaces() {
        return true;
    }

    /** Two blind updates of one run could have come in the other order. */
    private static boolean eco(Graph graph, Event a, Event b) {
        return a.time() < b.time() && !(a.blind && b.blind && runOf(graph, a) == runOf(graph, b));
    }

    private static int runOf(Graph graph, Event access) {
        return graph.startOfRun(access.source == null ? access : access.source).rank;
    }

    static boolean isSc(Event event) {
        return event.node.order == MemoryOrder.SEQ_CST && (event.node.bytes != 0 || event.node.isFence);
    }
}
