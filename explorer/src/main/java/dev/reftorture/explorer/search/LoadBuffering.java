package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.source.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lets a read see a write that comes after it in program order and reads-from. When every actor waits, one whose read
 * can be overtaken guesses a value, and a later write must bear the guess out. Which reads can be overtaken, and which
 * values are worth a guess, is learnt from one pass of the search for the next, until a pass teaches nothing new.
 */
final class LoadBuffering {
    private record Access(int actor, Node node) {}

    private record Need(int actor, int location) {}

    private final Execution execution;
    private final Map<Need, SortedSet<Long>> values = new HashMap<>();
    private boolean active;

    LoadBuffering(Execution execution) {
        this.execution = execution;
    }

    boolean isActive() {
        return active;
    }

    /** The choice that the newest write opens for a guess, if any. */
    @Nullable
    Choice binding() {
        Graph graph = execution.graph;
        Event write = graph.event(graph.size() - 1);
        if (!write.node.isWrite) {
            return null;
        }
        History history = graph.history(write);
        for (int i = 0; i < history.accessCount(); i++) {
            Event read = history.access(i);
            boolean open = read.node.isRead && read.source == null && read.waitingSince <= write.stamp;
            if (open && read.thread != write.thread && read.node.value == write.node.value) {
                return new BindChoice(execution, read, write);
            }
        }
        return null;
    }

    /** The guesses of the lowest waiting actor that can make any, once no actor can go on. */
    @Nullable
    Choice guess() {
        for (int actor = 0; active && actor < execution.graph.actors; actor++) {
            if (execution.waitingSince[actor] != Execution.AWAKE && execution.graph.tip(actor).nextIsOvertaken) {
                Need need = new Need(actor, execution.next(actor).location().id());
                return new GuessChoice(execution, actor, values.getOrDefault(need, Collections.emptySortedSet()));
            }
        }
        return null;
    }

    /** Learns from the actors' trees, between passes. Returns whether another pass can find more. */
    boolean learn() {
        if (!execution.model.buffersLoads()) {
            return false;
        }
        List<Access> accesses = accesses();
        Set<Need> needs = new HashSet<>();
        accesses.stream().filter(access -> access.node().isRead).forEach(read -> needs.add(needOf(read.actor(), read)));
        List<Access> shared = new ArrayList<>();
        boolean learnt = false;
        for (Access write : accesses) {
            boolean wanted = false;
            for (int reader = 0; write.node().isWrite && reader < execution.graph.actors; reader++) {
                Need need = needOf(reader, write);
                if (reader != write.actor() && needs.contains(need)) {
                    wanted = true;
                    learnt |= write.node().justified
                            && values.computeIfAbsent(need, _ -> new TreeSet<>())
                                    .add(write.node().value);
                }
            }
            if (wanted) {
                shared.add(write);
            }
        }
        for (Access write : shared) {
            learnt |= markOvertakenReads(write);
        }
        return learnt && active;
    }

    private boolean markOvertakenReads(Access write) {
        boolean marked = false;
        for (Node read = write.node().previous(); read.index >= 0; read = read.previous()) {
            if (read.isRead
                    && !read.previous().nextIsOvertaken
                    && values.containsKey(
                            new Need(write.actor(), read.action.location().id()))
                    && execution.model.overtakes(write.node(), read)) {
                read.previous().nextIsOvertaken = true;
                marked = true;
            }
        }
        active |= marked;
        return marked;
    }

    private static Need needOf(int reader, Access access) {
        return new Need(reader, access.node().action.location().id());
    }

    private List<Access> accesses() {
        List<Access> accesses = new ArrayList<>();
        for (int actor = 0; actor < execution.graph.actors; actor++) {
            Deque<Node> pending = new ArrayDeque<>(execution.graph.tip(actor).children());
            while (!pending.isEmpty()) {
                Node node = pending.pop();
                pending.addAll(node.children());
                if (node.isAccess()) {
                    accesses.add(new Access(actor, node));
                }
            }
        }
        return accesses;
    }
}
