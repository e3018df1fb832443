package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;

/** C11's synchronises-with, with the release sequences of RC11, followed byte by byte. */
public final class Synchronisation {
    private Synchronisation() {}

    /** Takes the two ends of an edge. */
    public interface Edges {
        void accept(Event release, Event acquire);
    }

    /** Visits each edge that ends at this read or fence of an actor. */
    public static void edgesInto(Graph graph, Event event, Edges edges) {
        if (event.thread >= graph.actors || !event.node.order.acquires()) {
            return;
        }
        if (event.node.isRead) {
            followReleaseSequence(graph, event, event, edges);
        } else if (event.node.isFence) {
            for (int index = event.index - 1; index >= 0; index--) {
                Event earlier = graph.event(event.thread, index);
                Node node = earlier.node;
                if (node.isFence && node.order.acquires()) {
                    return;
                }
                if (node.isRead && node.order != MemoryOrder.PLAIN && !node.action.quiet) {
                    followReleaseSequence(graph, earlier, event, edges);
                }
            }
        }
    }

    static void acquire(Graph graph, Event event) {
        edgesInto(graph, event, (release, acquire) -> {
            if (!release.happensBefore(acquire)) {
                join(acquire.happensBefore, release.happensBefore);
            }
        });
    }

    static void join(int[] clock, int[] other) {
        for (int actor = 0; actor < clock.length; actor++) {
            clock[actor] = Math.max(clock[actor], other[actor]);
        }
    }

    private static void followReleaseSequence(Graph graph, Event read, Event acquire, Edges edges) {
        int bytes = read.node.bytes;
        Event write = read.source;
        int earliestHead = Integer.MAX_VALUE;
        while (write != null && write.thread != Event.NO_THREAD && bytes != 0) {
            Node node = write.node;
            if (node.releaseHead != null && (node.bytes & bytes) != 0) {
                Event head = graph.event(write.thread, node.releaseHead.index);
                edges.accept(head, acquire);
                earliestHead = head.node.isWrite && head.thread != acquire.thread
                        ? Math.min(earliestHead, head.rank)
                        : earliestHead;
            }
            if (node.action.form == Form.MERGE) {
                // A store ends the sequence for the bytes that it overwrites, and for no others.
                bytes &= ~node.bytes;
            }
            Event paired = graph.pairedRead(write);
            graph.continuedASequence |= paired == null && earliestHead < write.rank;
            write = paired == null ? null : paired.source;
        }
    }
}
