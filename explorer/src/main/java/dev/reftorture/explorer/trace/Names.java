package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Contents;
import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.source.Bytes;
import dev.reftorture.explorer.source.Operation;
import java.util.HashMap;
import java.util.Map;

/** What traces call threads, blocks, locations and values. The program has the first word. */
public final class Names {
    private final Program program;
    private final Graph graph;
    private final Map<Site, SourceLine> sources = new HashMap<>();

    public Names(Program program, Graph graph) {
        this.program = program;
        this.graph = graph;
    }

    public SourceLine source(Site site) {
        return sources.computeIfAbsent(site, Site::source);
    }

    public boolean isBookkeeping(long address) {
        return graph.heap.isPrefix(address) || program.isBookkeeping(address);
    }

    public String location(Event access) {
        return location(
                access.node.action.access().address(),
                access.node.action.access().size());
    }

    String location(long address, int size) {
        Block block = graph.heap.containing(address);
        String name = program.nameOf(address, size, block);
        if (name != null) {
            return name;
        }
        return block == null ? hex(address) : block(block) + "+" + (address - block.address());
    }

    String thread(int thread) {
        if (thread < graph.actors) {
            return program.actors().get(thread);
        }
        return thread == graph.setUp() ? "set-up" : "finally";
    }

    /** A thread as the subject of a sentence. */
    String subject(int thread) {
        return thread == graph.finalPhase() ? "the final phase" : thread(thread);
    }

    String block(Block block) {
        String name = program.nameOf(block);
        if (name != null) {
            return name;
        }
        String numbered = "block " + (block.ordinal() + 1);
        return switch (block.thread()) {
            case Block.SET_UP -> numbered;
            case Block.FINAL_PHASE -> "final " + numbered;
            default -> thread(block.thread()) + "'s " + numbered;
        };
    }

    /** The block that starts at the address, or else where it points. */
    String pointer(long address) {
        Block block = graph.heap.startingAt(address);
        return block == null ? location(address, 1) : block(block);
    }

    String order(MemoryOrder order) {
        return program.nameOf(order);
    }

    /** Whether a thread waits on bookkeeping, which stands for the kernel's queue. */
    boolean isAsleep(Event wait) {
        return wait.operation() instanceof Operation.Blocked
                && wait.node.previous().action.operation instanceof Operation.Read read
                && isBookkeeping(read.address());
    }

    String value(long value, Operation.Access access) {
        long address = access.address();
        return access.size() == Wide.BYTES
                ? "{%s, %s}"
                        .formatted(
                                value(Wide.low(value), address, Long.BYTES),
                                value(Wide.high(value), address + Long.BYTES, Long.BYTES))
                : value(value, address, access.size());
    }

    private String value(long value, long address, int size) {
        String text = program.format(address, value, size);
        if (text != null) {
            return text;
        }
        Block block = size == Long.BYTES ? graph.heap.containing(value) : null;
        if (block != null) {
            return "&" + block(block) + (value == block.address() ? "" : "+" + (value - block.address()));
        }
        return Contents.isUndefined(value, size) ? "undefined" : Long.toString(Bytes.signed(value, size));
    }

    private String hex(long address) {
        return graph.heap.covers(address)
                ? "heap+" + (address - program.heap().start())
                : "0x" + Long.toHexString(address);
    }
}
