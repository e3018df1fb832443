package dev.reftorture.explorer.model;

import static java.util.Objects.requireNonNullElseGet;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.source.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * RC11's {@code psc} where there are seq_cst fences. Whatever follows an event of a set also follows the set's earliest
 * event of the same thread, so the successors of a set of seq_cst events take two passes over the graph.
 */
final class Psc {
    private final List<Event> events = new ArrayList<>();

    private final int actors;

    /** By an event's place in the list: a small number for its location, or -1 for a fence. */
    private final int[] location;

    private final int locations;

    /** The nearest events before and after it in its thread that are not at its location. */
    private final @Nullable Event[] elsewhereBefore;

    private final @Nullable Event[] elsewhereAfter;

    /** The earliest event of each thread in some set. */
    private static final class Front {
        private final @Nullable Event[] earliest;

        Front(int actors) {
            earliest = new Event[actors];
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

    /**
     * Nothing happens after the newest access, so a new edge starts at it or at a fence that happens before it. Of one thread's fences the latest has each such edge.
     */
    boolean isAcyclicWith(Event access) {
        boolean[] tried = new boolean[actors];
        for (int at = events.size() - 1; at >= 0; at--) {
            Event event = events.get(at);
            boolean fence =
                    event.node.isFence && Rc11.isSc(event) && !tried[event.thread] && event.happensBefore(access);
            tried[event.thread] |= fence;
            if ((fence || (event.stamp == access.stamp && Rc11.isSc(event))) && reachesItself(at)) {
                return false;
            }
        }
        return true;
    }

    private boolean reachesItself(int start) {
        boolean[] sources = new boolean[events.size()];
        boolean[] reached = new boolean[events.size()];
        sources[start] = true;
        while (addSuccessors(sources, reached) && !reached[start]) {
            sources = reached;
        }
        return reached[start];
    }

    /**
     * Follows {@code ([SC] | [Fsc]; hb); scb; ([SC] | hb; [Fsc])}, and {@code [Fsc]; hb; eco; hb; [Fsc]}. Returns whether that reached anything new.
     */
    private boolean addSuccessors(boolean[] sources, boolean[] reached) {
        Front fences = new Front(actors);
        Front starts = new Front(actors);
        Front leftForElsewhere = new Front(actors);
        @Nullable Front[] startsAt = new Front[locations];
        int[] earliestTime = new int[locations];
        Arrays.fill(earliestTime, Integer.MAX_VALUE);
        int[] earliestAfterFence = earliestTime.clone();
        for (int at = 0; at < events.size(); at++) {
            Event event = events.get(at);
            boolean afterFence = fences.happensBefore(event);
            if (sources[at] && event.node.isFence) {
                fences.add(event);
            }
            if (sources[at] || afterFence) {
                starts.add(event);
                leftForElsewhere.add(elsewhereAfter[at]);
                int place = location[at];
                if (place >= 0) {
                    Front here = requireNonNullElseGet(startsAt[place], () -> new Front(actors));
                    here.add(event);
                    startsAt[place] = here;
                    earliestTime[place] = Math.min(earliestTime[place], event.time());
                    earliestAfterFence[place] =
                            Math.min(earliestAfterFence[place], afterFence ? event.time() : Integer.MAX_VALUE);
                }
            }
        }
        boolean grew = false;
        Front leadsToFences = new Front(actors);
        for (int at = 0; at < events.size(); at++) {
            Event event = events.get(at);
            Front here = location[at] < 0 ? null : startsAt[location[at]];
            boolean scb = starts.precedesInItsThread(event)
                    || (here != null && event.node.isWrite && earliestTime[location[at]] < event.time())
                    || (here != null && here.happensBefore(event))
                    || leftForElsewhere.happensBefore(elsewhereBefore[at]);
            if (scb || (here != null && earliestAfterFence[location[at]] < event.time())) {
                leadsToFences.add(event);
            }
            if (!reached[at]
                    && Rc11.isSc(event)
                    && (scb || (event.node.isFence && leadsToFences.happensBefore(event)))) {
                reached[at] = true;
                grew = true;
            }
        }
        return grew;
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
