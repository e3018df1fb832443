package dev.reftorture.explorer.model;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Node;

/**
 * Java's plain reads are not coherent: the compiler may reuse an earlier value, or load early. So one of them neither
 * holds back a later read of its location, nor is held back by an earlier one.
 */
final class UnorderedReads {
    private UnorderedReads() {}

    /** Whether the thread's next load may see an older write than this read did, although the read happens before it. */
    static boolean mayGoBackBehind(Graph graph, Event read, Event latest, Action next) {
        boolean unordered = read.node.order == MemoryOrder.UNORDERED || next.order == MemoryOrder.UNORDERED;
        if (!unordered || !read.node.isRead) {
            return false;
        }
        return read.thread != latest.thread || !(isFenced(graph, read, latest) || isInALoop(graph, read, next));
    }

    private static boolean isFenced(Graph graph, Event read, Event latest) {
        for (int index = read.index + 1; index <= latest.index; index++) {
            Node node = graph.event(read.thread, index).node;
            if (node.isFence && node.order.acquires()) {
                return true;
            }
        }
        return read.node.order.acquires();
    }

    /**
     * From its third round on a loop is coherent. Otherwise it could flip between two values and never repeat itself.
     */
    private static boolean isInALoop(Graph graph, Event read, Action next) {
        History history = graph.history(read);
        int rounds = 0;
        for (int i = 0; i < history.accessCount(); i++) {
            Event earlier = history.access(i);
            rounds += earlier.thread == read.thread && earlier.node.action.site.equals(next.site) ? 1 : 0;
        }
        return rounds >= 2;
    }
}
