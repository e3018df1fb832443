package dev.reftorture.explorer.model;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * RC11's {@code psc} where there is no seq_cst fence. It is then {@code scb} among the seq_cst accesses, so a cycle is
 * found by one walk from the newest of them. Java's volatiles make long executions of this kind.
 */
final class ScAccesses {
    private ScAccesses() {}

    /** Takes the others, and uses up that list. */
    static boolean closesCycle(Graph graph, Event access, List<Event> unreached) {
        Deque<Event> pending = new ArrayDeque<>(List.of(access));
        while (!pending.isEmpty()) {
            Event from = pending.pop();
            Event after = elsewhere(graph, from, 1);
            if (from.stamp != access.stamp && precedes(graph, from, after, access)) {
                return true;
            }
            unreached.removeIf(to -> precedes(graph, from, after, to) && pending.add(to));
        }
        return false;
    }

    /** {@code scb}. {@code after} follows {@code from} in its thread. */
    private static boolean precedes(Graph graph, Event from, @Nullable Event after, Event to) {
        if (from.sameLocation(to) && to.node.isWrite && from.time() < to.time()) {
            return true;
        } else if (!from.happensBefore(to)) {
            return false;
        } else if (from.thread == to.thread || from.sameLocation(to)) {
            return true;
        }
        Event before = elsewhere(graph, to, -1);
        return after != null && before != null && after.happensBefore(before);
    }

    /** The thread's nearest fence, or access to another location, in this direction. */
    private static @Nullable Event elsewhere(Graph graph, Event access, int direction) {
        for (int index = access.index + direction;
                index >= 0 && index < graph.length(access.thread);
                index += direction) {
            Event other = graph.event(access.thread, index);
            if ((other.node.bytes != 0 || other.node.isFence) && !other.sameLocation(access)) {
                return other;
            }
        }
        return null;
    }
}
