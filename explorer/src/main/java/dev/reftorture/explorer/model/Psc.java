package dev.reftorture.explorer.model;

import static java.util.Objects.requireNonNullElseGet;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.source.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * RC11's {@code psc} where there are seq_cst fences. Whatever follows an event of a set also follows the set's earliest
 * event of the same thread, so the successors of one seq_cst event take two passes over the graph.
 */
final class Psc {
    private final List<Event> events = new ArrayList<>();
    private final List<Event> seqCst = new ArrayList<>();
    private final int actors;

    /** By an event's place in the list: a small number for its location, or -1 for a fence. */
    private final int[] location;

    private final int locations;

    /** The nearest events before and after it in its thread that are not at its location. */
    private final @Nullable Event[] elsewhereBefore;

    private final @Nullable Event[] elsewhereAfter;

    /** The earliest event of each thread in some set. */
    private record Front(@Nullable Event[] earliest) {
        Front(int actors) {
            this(new Event[actors]);
        }

        /** Takes each thread's events in program order. */
        void add(@Nullable Event event) {
            if (event != null && earliest[event.thread] == null) {
                earliest[event.thread] = event;
            }
        }

        boolean precedesInItsThread(Event later) {
            Event first = earliest[later.thread];
            return first != null && first.index < later.index;
        }

        boolean happensBefore(@Nullable Event later) {
            for (Event first : earliest) {
                if (first != null && later != null && first.stamp != later.stamp && first.happensBefore(later)) {
                    return true;
                }
            }
            return false;
        }
    }

    Psc(Graph graph) {
        actors = graph.actors;
        for (int stamp = graph.firstConcurrent(); stamp < graph.size(); stamp++) {
            Event event = graph.event(stamp);
            if (event.node.bytes != 0 || event.node.isFence) {
                events.add(event);
            }
            if (Rc11.isSc(event)) {
                seqCst.add(event);
            }
        }
        Map<Integer, Integer> numbers = new HashMap<>();
        location = new int[events.size()];
        for (int at = 0; at < events.size(); at++) {
            Location place = events.get(at).node.action.location;
            location[at] = place == null ? -1 : numbers.computeIfAbsent(place.id(), _ -> numbers.size());
        }
        locations = numbers.size();
        elsewhereBefore = nearestElsewhere(0, 1);
        elsewhereAfter = nearestElsewhere(events.size() - 1, -1);
    }

    /** Peels off events without successors; a cycle is what remains. */
    boolean isAcyclic() {
        BitSet[] successors = new BitSet[seqCst.size()];
        Arrays.setAll(successors, index -> successorsOf(seqCst.get(index)));
        BitSet remaining = new BitSet();
        remaining.set(0, successors.length);
        int before;
        do {
            before = remaining.cardinality();
            for (int index = remaining.length() - 1; index >= 0; index = remaining.previousSetBit(index - 1)) {
                remaining.set(index, successors[index].intersects(remaining));
            }
        } while (remaining.cardinality() < before);
        return remaining.isEmpty();
    }

    /** {@code ([SC] | [Fsc]; hb); scb; ([SC] | hb; [Fsc])}, and {@code [Fsc]; hb; eco; hb; [Fsc]}. */
    private BitSet successorsOf(Event source) {
        Front starts = new Front(actors);
        Front leftForElsewhere = new Front(actors);
        @Nullable Front[] startsAt = new Front[locations];
        int[] earliestTime = new int[locations];
        Arrays.fill(earliestTime, Integer.MAX_VALUE);
        for (int at = 0; at < events.size(); at++) {
            Event event = events.get(at);
            if (source.node.isFence ? source.happensBefore(event) : source.stamp == event.stamp) {
                starts.add(event);
                leftForElsewhere.add(elsewhereAfter[at]);
                if (location[at] >= 0) {
                    Front here = requireNonNullElseGet(startsAt[location[at]], () -> new Front(actors));
                    here.add(event);
                    startsAt[location[at]] = here;
                    earliestTime[location[at]] = Math.min(earliestTime[location[at]], event.time());
                }
            }
        }
        BitSet successors = new BitSet(seqCst.size());
        Front leadsToFences = new Front(actors);
        for (int at = 0, number = 0; at < events.size(); at++) {
            Event event = events.get(at);
            Front here = location[at] < 0 ? null : startsAt[location[at]];
            boolean eco = here != null && earliestTime[location[at]] < event.time();
            boolean scb = starts.precedesInItsThread(event)
                    || (eco && event.node.isWrite)
                    || (here != null && here.happensBefore(event))
                    || leftForElsewhere.happensBefore(elsewhereBefore[at]);
            if (scb || (eco && source.node.isFence)) {
                leadsToFences.add(event);
            }
            if (Rc11.isSc(event)) {
                successors.set(number++, scb || (event.node.isFence && leadsToFences.happensBefore(event)));
            }
        }
        return successors;
    }

    private @Nullable Event[] nearestElsewhere(int first, int step) {
        @Nullable Event[] nearest = new Event[events.size()];
        int[] previous = new int[actors];
        Arrays.fill(previous, -1);
        for (int at = first; at >= 0 && at < events.size(); at += step) {
            int neighbour = previous[events.get(at).thread];
            if (neighbour >= 0) {
                nearest[at] = location[at] >= 0 && location[at] == location[neighbour]
                        ? nearest[neighbour]
                        : events.get(neighbour);
            }
            previous[events.get(at).thread] = at;
        }
        return nearest;
    }
}
