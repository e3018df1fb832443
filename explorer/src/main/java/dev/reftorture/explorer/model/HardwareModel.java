package dev.reftorture.explorer.model;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A machine on which a write reaches all other threads at once. Each location is coherent with program order, and
 * {@code ordered-before = preserved program order | rfe | co | fr} is acyclic. Such machines differ only in the program
 * order that they preserve.
 */
abstract class HardwareModel implements MemoryModel {
    private final BitSet reached = new BitSet();
    private final Deque<Event> pending = new ArrayDeque<>();

    /** For each thread, the events already reached through its program order. */
    private BitSet[] reachedLocally = {};

    private final BitSet fresh = new BitSet();

    /** Whether two events of one thread keep their order: accesses, fences or, for the later, a free. Not transitive. */
    abstract boolean preserves(Node earlier, Node later);

    /** A free counts as a write to its whole block, and so does the end of a frame. */
    static boolean writes(Node node) {
        return node.isWrite
                || node.action.operation instanceof Operation.Free
                || node.action.operation instanceof Operation.LeaveFrame;
    }

    @Override
    public final boolean mustObserve(Graph graph, Event access, Event latest, @Nullable Action load) {
        return access.thread == latest.thread;
    }

    @Override
    public final boolean allows(Graph graph, Event access) {
        startWalk(graph);
        pending.add(access);
        return !reachesBack(graph, access);
    }

    @Override
    public final boolean precedesFree(Graph graph, Event access, Event free, Block block) {
        return beforeFree(graph, free, block).test(access);
    }

    /** One walk serves all the accesses, each going on where the last one stopped. */
    @Override
    public final Predicate<Event> beforeFree(Graph graph, Event free, Block block) {
        startWalk(graph);
        pending.add(free);
        for (int index = 0; index < free.index; index++) {
            Event own = graph.event(free.thread, index);
            if (own.node.isAccess() && block.contains(own.node.action.access().address())) {
                pending.add(own);
            }
        }
        return access -> reachesBack(graph, access);
    }

    @Override
    public final boolean restsOnGuess(Graph graph, Event write) {
        startWalk(graph);
        pending.add(write);
        reachesBack(graph, write);
        return reached.stream().mapToObj(graph::event).anyMatch(event -> event.node.isRead && event.source == null);
    }

    /** The transitive closure of preserved program order, which depends on the thread's path alone. */
    final BitSet orderedBefore(Node later) {
        if (later.orderedAfter == null) {
            Deque<Node> missing = new ArrayDeque<>();
            for (Node node = later; node.index >= 0 && node.orderedAfter == null; node = node.previous()) {
                missing.push(node);
            }
            missing.forEach(node -> node.orderedAfter = close(node));
        }
        return Objects.requireNonNull(later.orderedAfter);
    }

    private BitSet close(Node later) {
        BitSet before = new BitSet();
        if (takesPart(later) || writes(later)) {
            for (Node node = later.previous(); node.index >= 0; node = node.previous()) {
                boolean twoFences = node.isFence && later.isFence;
                if (!before.get(node.index) && takesPart(node) && !twoFences && preserves(node, later)) {
                    before.set(node.index);
                    before.or(Objects.requireNonNull(node.orderedAfter));
                }
            }
        }
        return before;
    }

    private static boolean takesPart(Node node) {
        return node.bytes != 0 || node.isFence;
    }

    private void startWalk(Graph graph) {
        if (reachedLocally.length != graph.actors) {
            reachedLocally = Stream.generate(BitSet::new).limit(graph.actors).toArray(BitSet[]::new);
        }
        reached.clear();
        for (BitSet local : reachedLocally) {
            local.clear();
        }
        pending.clear();
    }

    /** Whether the target is ordered before any event that the walk started from. */
    private boolean reachesBack(Graph graph, Event target) {
        while (!pending.isEmpty() && !reached.get(target.stamp)) {
            Event event = pending.pop();
            followProgramOrder(graph, event);
            followCommunication(graph, event);
        }
        return reached.get(target.stamp);
    }

    private void followProgramOrder(Graph graph, Event event) {
        BitSet local = reachedLocally[event.thread];
        if (!local.get(event.index)) {
            fresh.clear();
            fresh.or(orderedBefore(event.node));
            fresh.andNot(local);
            local.or(fresh);
            for (int index = fresh.nextSetBit(0); index >= 0; index = fresh.nextSetBit(index + 1)) {
                reach(graph.event(event.thread, index));
            }
        }
    }

    /** Blind updates are not ordered with each other, since any order of them will do. */
    private void followCommunication(Graph graph, Event event) {
        if (event.source != null && (event.source.thread != event.thread || event.source.blind)) {
            reachRun(graph, event.source, event);
        } else if (event.node.isWrite) {
            History history = graph.history(event);
            Event previous = history.write(event.rank - 1);
            reachRun(graph, previous, event);
            int earliest = (event.blind ? graph.startOfRun(previous) : previous).time();
            for (int i = 0; i < history.accessCount(); i++) {
                Event read = history.access(i);
                if (read.node.isRead
                        && read.time() > earliest
                        && read.time() < event.time()
                        && !(event.blind && read.blind)) {
                    reach(read);
                }
            }
        }
    }

    /** Reaches the write or, if that is blind, as much of its run as comes before the access. */
    private void reachRun(Graph graph, Event write, Event access) {
        for (Event earlier = write; ; earlier = graph.history(access).write(earlier.rank - 1)) {
            if (!(earlier.blind && access.blind) && (access.node.isWrite || earlier.thread != access.thread)) {
                reach(earlier);
            }
            if (!earlier.blind) {
                return;
            }
        }
    }

    private void reach(Event event) {
        if (event.thread != Event.NO_THREAD && !reached.get(event.stamp)) {
            reached.set(event.stamp);
            pending.push(event);
        }
    }
}
