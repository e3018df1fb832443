package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.result.Defect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The events that lead to a defect: those that its culprits come after or read from, or all for one at the end. */
public final class Excerpt {
    private final Graph graph;
    private final Sighting sighting;

    /** For each thread, how many of its events belong. */
    private final int[] lengths;

    public Excerpt(Graph graph, Sighting sighting) {
        this.graph = graph;
        this.sighting = sighting;
        lengths = new int[graph.actors + 2];
        boolean atEnd = sighting.culprits().isEmpty()
                || sighting.culprits().stream()
                        .anyMatch(event -> event.thread == graph.finalPhase() || event.node.action.isLast);
        for (int thread = 0; atEnd && thread < lengths.length; thread++) {
            lengths[thread] = thread == graph.setUp() ? 0 : graph.length(thread);
        }
        Deque<Event> pending = new ArrayDeque<>(sighting.culprits());
        while (!pending.isEmpty()) {
            include(pending.pop(), pending);
        }
    }

    private void include(Event last, Deque<Event> pending) {
        int end = last.index + (last.node.awaitsWrite && last.index + 1 < graph.length(last.thread) ? 2 : 1);
        for (; lengths[last.thread] < end; lengths[last.thread]++) {
            Event source = graph.event(last.thread, lengths[last.thread]).source;
            if (source != null && source.thread != Event.NO_THREAD) {
                pending.add(source);
            }
        }
    }

    /**
     * Lower is simpler: few events, then few that see an old value. A culprit that does see one shows the harm, and is
     * preferred.
     */
    public int cost() {
        int cost = 0;
        for (int thread = 0; thread < lengths.length; thread++) {
            for (int index = 0; index < lengths[thread]; index++) {
                Event event = graph.event(thread, index);
                cost += 16
                        + (!missesEarlierWrite(event) ? 0 : sighting.culprits().contains(event) ? -1 : 2);
            }
        }
        return cost;
    }

    private boolean missesEarlierWrite(Event read) {
        if (read.source == null) {
            return false;
        }
        History history = graph.history(read);
        return read.source.rank < history.lastRank()
                && history.write(read.source.rank + 1).causes(read);
    }

    /** The events as an interleaving in which each read sees the latest write, as far as there is one. */
    List<Event> inOrder() {
        List<Event> ordered = new ArrayList<>();
        int[] shown = new int[lengths.length];
        IntStream.range(0, lengths[graph.setUp()]).forEach(index -> ordered.add(graph.event(graph.setUp(), index)));
        Event next = choose(shown, 0);
        while (next != null) {
            ordered.add(next);
            shown[next.thread]++;
            next = next.node.awaitsWrite ? graph.event(next.thread, next.index + 1) : choose(shown, next.thread);
        }
        int last = graph.finalPhase();
        IntStream.range(0, lengths[last]).forEach(index -> ordered.add(graph.event(last, index)));
        return ordered;
    }

    private @Nullable Event choose(int[] shown, int current) {
        return IntStream.range(0, graph.actors)
                .filter(actor -> shown[actor] < lengths[actor])
                .mapToObj(actor -> graph.event(actor, shown[actor]))
                .min(Comparator.<Event>comparingInt(event -> reluctance(event, shown))
                        .thenComparing(event -> event.thread != current))
                .orElse(null);
    }

    private int reluctance(Event event, int[] shown) {
        if (event.source != null && isToCome(event.source, shown)) {
            return 4;
        }
        if (event.node.action.isLast) {
            return 3;
        }
        if (event.node.isAccess()) {
            History history = graph.history(event);
            int time = event.node.awaitsWrite ? event.time() + 1 : event.time();
            for (int i = 0; i < history.accessCount(); i++) {
                Event other = history.access(i);
                if (other.thread != event.thread && other.time() < time && isToCome(other, shown)) {
                    return 2;
                }
            }
        }
        boolean usesFreed =
                (sighting.defect() instanceof Defect.UseAfterFree || sighting.defect() instanceof Defect.UseAfterReturn)
                        && sighting.culprits().getFirst().stamp == event.stamp;
        return usesFreed ? 1 : 0;
    }

    private boolean isToCome(Event event, int[] shown) {
        return event.thread != Event.NO_THREAD
                && event.index >= shown[event.thread]
                && event.index < lengths[event.thread];
    }
}
