package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.Heap;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds blocks that a finished execution has neither freed nor kept within reach. */
final class Leaks {
    private Leaks() {}

    static @Nullable Block first(Execution execution) {
        Graph graph = execution.graph;
        if (graph.heap.blocks().isEmpty()) {
            return null;
        }
        Set<Block> lost = new LinkedHashSet<>();
        for (Block block : graph.heap.blocks()) {
            if (graph.heap.freeOf(block) == null) {
                lost.add(block);
            }
        }
        if (lost.isEmpty()) {
            return null;
        }
        Deque<Long> pointers = new ArrayDeque<>();
        execution.program.roots().forEach(root -> scan(execution, root.start(), root.bytes(), pointers));
        for (Event event : graph.listed()) {
            if (event.operation() instanceof Operation.Exempt(long address)) {
                pointers.add(address);
            }
        }
        for (int actor = 0; actor < graph.actors; actor++) {
            if (execution.isRunning(actor)) {
                addWhatItMayHold(graph, actor, pointers);
            }
        }
        while (!pointers.isEmpty()) {
            Block block = pointee(graph.heap, pointers.pop());
            if (block != null && lost.remove(block)) {
                scan(execution, block.address(), block.bytes(), pointers);
            }
        }
        return lost.stream().findFirst().orElse(null);
    }

    /** The stack of a thread that outlives the process is out of sight, so it keeps whatever it has allocated or read. */
    private static void addWhatItMayHold(Graph graph, int actor, Deque<Long> pointers) {
        for (Node node : graph.tip(actor).latest(graph.length(actor))) {
            if (node.action.operation instanceof Operation.Allocate allocate) {
                pointers.add(allocate.address());
            } else if (node.isRead && node.action.access().size() == Wide.BYTES) {
                pointers.add(Wide.low(node.data()));
                pointers.add(Wide.high(node.data()));
            } else if (node.isRead) {
                pointers.add(node.data());
            }
        }
    }

    /** A pointer may be just past its block, and may carry a tag or a counter above the 48 bits of an address. */
    private static @Nullable Block pointee(Heap heap, long pointer) {
        long address = heap.covers(pointer) ? pointer : pointer & ((1L << 48) - 1);
        Block inside = heap.containing(address);
        Block behind = inside == null ? heap.containing(address - 1) : inside;
        return behind == null ? heap.startingAt(address) : behind;
    }

    private static void scan(Execution execution, long start, long bytes, Deque<Long> pointers) {
        execution.layout.wordsIn(start, bytes).forEach(word -> pointers.add(execution.contents.latest(word)));
    }
}
