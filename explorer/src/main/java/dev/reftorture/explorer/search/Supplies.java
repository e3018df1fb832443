package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.source.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What the actors' trees show of who can supply whose reads. It is learnt from one pass of the search for the next, until
 * a pass teaches nothing new. Bookkeeping takes no part.
 */
final class Supplies {
    /** An actor's reading of a location. */
    record Need(int actor, int location) {}

    private record Access(int actor, Node node) {
        int location() {
            return node.action.location().id();
        }
    }

    private final Execution execution;

    /** The values that other actors have written without resting on a guess. */
    private final Map<Need, SortedSet<Long>> values = new HashMap<>();

    /** The locations that the actor goes on to write. */
    private final Map<Need, BitSet> laterWrites = new HashMap<>();

    /** Those of them whose writes can overtake the read. */
    private final Map<Need, BitSet> overtakingWrites = new HashMap<>();

    /** For each actor, the locations at which a read of its has met another's write with neither happening first. */
    private final BitSet[] raced;

    private boolean allowBuffering;
    private boolean learnt;

    Supplies(Execution execution) {
        this.execution = execution;
        raced = new BitSet[execution.graph.actors];
        Arrays.setAll(raced, _ -> new BitSet());
    }

    /** Whether any read can be part of a cycle of program order and reads-from. */
    boolean allowBuffering() {
        return allowBuffering;
    }

    /** Where no value is known yet, any will do to bring some to light. */
    Collection<Long> valuesFor(Need need) {
        Collection<Long> known = values.get(need);
        return known == null ? List.of(0L) : known;
    }

    boolean writesLater(Need need, int location) {
        BitSet locations = laterWrites.get(need);
        return locations != null && locations.get(location);
    }

    /** Whether writes to these locations, after this read, can set off a chain of the other reads that supplies it. */
    boolean closesCircle(Need start, BitSet written, Collection<Need> reads) {
        Set<Need> reached = new HashSet<>();
        Deque<Need> pending = new ArrayDeque<>();
        for (Need read : reads) {
            if (read.actor() != start.actor() && written.get(read.location()) && reached.add(read)) {
                pending.add(read);
            }
        }
        while (!pending.isEmpty()) {
            Need supplier = pending.pop();
            for (Need read : reads) {
                if (read.actor() != supplier.actor() && writesLater(supplier, read.location()) && reached.add(read)) {
                    pending.add(read);
                }
            }
        }
        return reached.contains(start);
    }

    /** A read that is always ordered with each write, as under a lock, has no later one to see. */
    void noteRaces(Event newest) {
        History history = execution.graph.history(newest);
        int location = newest.node.action.location().id();
        Event before = newest.index == 0 ? null : execution.graph.event(newest.thread, newest.index - 1);
        for (int i = 0; i < history.accessCount(); i++) {
            Event other = history.access(i);
            if (other.node.isRead != newest.node.isRead
                    && other.thread != newest.thread
                    && (before == null || !other.happensBefore(before))) {
                raced[execution.reductions.symmetry.firstLike((other.node.isRead ? other : newest).thread)].set(
                        location);
            }
        }
    }

    /** Happens-before overstates what these instructions order. */
    private static boolean ordersLessThanInC(Node node) {
        boolean acquiresEarlierReads = node.isFence && node.order.acquires();
        for (Node earlier = node; acquiresEarlierReads && earlier.index >= 0; earlier = earlier.previous()) {
            if (earlier.has(Processor.Trait.NO_RETURN)) {
                return true;
            }
        }
        return node.has(Processor.Trait.STORES_ONLY) || (node.order.acquires() && node.has(Processor.Trait.NO_RETURN));
    }

    /** Returns whether there is news that matters. */
    boolean learn() {
        learnt = false;
        List<Access> accesses = accesses();
        Set<Need> reads = accesses.stream()
                .filter(access -> access.node().isRead)
                .map(read -> new Need(read.actor(), read.location()))
                .collect(Collectors.toSet());
        for (Access write : accesses) {
            if ((write.node().isWrite || isFrustrated(write.node())) && offer(write, reads)) {
                noteEarlierReads(write);
            }
        }
        allowBuffering = overtakingWrites.entrySet().stream()
                .anyMatch(entry -> closesCircle(entry.getKey(), entry.getValue(), reads));
        return learnt && allowBuffering;
    }

    /** A compare-exchange that has only ever failed may yet succeed once a rival update guesses. */
    private static boolean isFrustrated(Node read) {
        return read.action.form.compares()
                && read.previous().children().stream().noneMatch(node -> node.awaitsWrite);
    }

    /** Returns whether another actor reads the write's location. */
    private boolean offer(Access write, Set<Need> reads) {
        boolean wanted = false;
        for (int reader = 0; reader < execution.graph.actors; reader++) {
            Need need = new Need(reader, write.location());
            if (reader != write.actor() && reads.contains(need)) {
                wanted = true;
                learnt |= write.node().isWrite
                        && write.node().justified
                        && values.computeIfAbsent(need, _ -> new TreeSet<>()).add(write.node().value);
            }
        }
        return wanted;
    }

    private void noteEarlierReads(Access write) {
        for (Node read = write.node().previous(); read.index >= 0; read = read.previous()) {
            if (!read.isRead || read.action.quiet) {
                continue;
            }
            Need need = new Need(write.actor(), read.action.location().id());
            note(laterWrites.computeIfAbsent(need, _ -> new BitSet()), write.location());
            if (raced[execution.reductions.symmetry.firstLike(write.actor())].get(need.location())
                    && !write.node().action.order.releases()
                    && execution.model.overtakes(write.node(), read)) {
                Node before = read.previous();
                if (before.overtakingWrites == null) {
                    before.overtakingWrites = new BitSet();
                }
                note(before.overtakingWrites, write.location());
                note(overtakingWrites.computeIfAbsent(need, _ -> new BitSet()), write.location());
            }
        }
    }

    private void note(BitSet locations, int location) {
        learnt |= !locations.get(location);
        locations.set(location);
    }

    private List<Access> accesses() {
        List<Access> accesses = new ArrayList<>();
        for (int actor = 0; actor < execution.graph.actors; actor++) {
            Deque<Node> pending = new ArrayDeque<>(execution.graph.tip(actor).children());
            while (!pending.isEmpty()) {
                Node node = pending.pop();
                pending.addAll(node.children());
                if (ordersLessThanInC(node)) {
                    Arrays.stream(raced).forEach(locations -> locations.set(0, execution.layout.locations()));
                }
                if (node.isAccess() && !node.action.quiet) {
                    accesses.add(new Access(actor, node));
                }
            }
        }
        return accesses;
    }
}
