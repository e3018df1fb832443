package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.Trees;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Tries one order of the updates whose order nobody can tell. An update is <em>blind</em> if it is a relaxed addition whose result
 * is not used. The blind updates between two other writes of a location are a <em>run</em>. The search chooses each one's run, and not its place in it.
 *
 * <p>Why nothing is lost: additions commute, so every order of a run leaves the same value, and no thread uses a value in between. None of
 * them releases anything, so each order has the same happens-before, and the models take a run's members as unordered. That is wrong where a
 * load or a store can come in between, where an update follows a release of its thread, and after a seq_cst fence. The location then gets every order.
 */
public final class BlindUpdates {
    private final Graph graph;
    private final Trees trees;
    private final Assumptions assumptions;
    private final BitSet observed = new BitSet();
    private boolean inUse;
    private boolean occurred;

    BlindUpdates(Graph graph, Trees trees, Assumptions assumptions) {
        this.graph = graph;
        this.trees = trees;
        this.assumptions = assumptions;
    }

    void startPass() {
        inUse = assumptions.inUse.contains(Reduction.UNOBSERVED);
    }

    /** Whether this read starts a blind update. */
    public boolean isBlind(Action read) {
        if (!inUse
                || read.order != MemoryOrder.RELAXED
                || !read.dependencies.traits().contains(Processor.Trait.UNUSED_SUM)) {
            return false;
        }
        Location location = read.location();
        if (observed.get(location.id())
                || location.size() != read.access().size()
                || assumptions.observed.contains(location.address())) {
            observed.set(location.id());
            return false;
        }
        occurred = true;
        return true;
    }

    /** If so, an execution may have a run in an order that its model forbids, although it allows another. */
    public boolean haveOccurred() {
        return occurred;
    }

    void observe(Event event) {
        if (!event.node.isAccess()) {
            return;
        }
        History history = graph.history(event);
        if (history.hasBlindUpdate() && ((event.blind && mayOrder(event, history)) || isInterrupted(event, history))) {
            assumptions.observed.add(event.node.action.location().address());
            assumptions.refute();
        }
    }

    /** An earlier release of the same location is no news to any reader, if only updates have followed it. */
    private boolean mayOrder(Event update, History history) {
        Node head = update.node.releaseHead;
        if (head != null
                && (head.isFence
                        || IntStream.rangeClosed(1, history.lastRank())
                                .anyMatch(rank -> history.write(rank).node.pairedRead == null))) {
            return true;
        }
        for (int stamp = graph.firstConcurrent(); update.node.isWrite && stamp < update.stamp; stamp++) {
            Event fence = graph.event(stamp);
            if (fence.node.isFence && fence.node.order == MemoryOrder.SEQ_CST && fence.happensBefore(update)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the newest event and an earlier one are a blind update and an access that is no update, in either order, with neither happening first. */
    private boolean isInterrupted(Event newest, History history) {
        if (!newest.blind && isOfAnUpdate(newest)) {
            return false;
        }
        Event before = newest.index == 0 ? null : graph.event(newest.thread, newest.index - 1);
        for (int i = 0; i < history.accessCount(); i++) {
            Event other = history.access(i);
            if (other.thread != newest.thread
                    && other.blind != newest.blind
                    && (before == null || !other.happensBefore(before))
                    && (other.blind || !isOfAnUpdate(other))) {
                return true;
            }
        }
        return false;
    }

    private boolean isOfAnUpdate(Event access) {
        Node node = access.node;
        if (node.action.form != Form.EXCLUSIVE || node.isWrite) {
            return node.action.form != Form.MERGE && (node.awaitsWrite || node.pairedRead != null);
        }
        Action next = trees.next(access.thread, node);
        return next.form == Form.EXCLUSIVE && next.operation instanceof Operation.Write && !next.mayFail;
    }
}
