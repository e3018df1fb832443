package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Contents;
import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Frames;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.ThreadTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What traces call threads, blocks, locations and values. The program has the first word. */
public final class Names {
    private final Program program;
    private final Graph graph;
    private final Map<Site, SourceLine> sources = new HashMap<>();

    private final ThreadTable threads;

    public Names(Program program, Graph graph, ThreadTable threads) {
        this.threads = threads;
        this.program = program;
        this.graph = graph;
    }

    public SourceLine source(Site site) {
        synchronized (program.lock()) {
            return sources.computeIfAbsent(site, Site::source);
        }
    }

    public boolean isBookkeeping(long address) {
        return graph.heap.isPrefix(address) || program.isBookkeeping(address);
    }

    public String location(Event access) {
        return location(access, access.node.action.access());
    }

    /** What an event accesses, or waits for. */
    String location(Event event, Operation.Access access) {
        String local = local(event, access.address(), access.size());
        return local != null ? local : location(access.address(), access.size());
    }

    /** Whether this is a thread's use of its own stack, in a frame that no other thread knows of. */
    boolean isPrivate(Event access) {
        long address = access.node.action.access().address();
        return program instanceof WholeProgram whole
                && whole.ownerOfStack(address) == column(access.thread)
                && Frames.exposureAround(graph, access, address) == null;
    }

    /** Whether a library has made the block to hand a new thread its function, as {@code std::thread} does. */
    boolean startsAThread(@Nullable Block block) {
        return block != null
                && block.site().isIncidental()
                && starts().anyMatch(start -> Wide.high(start.value()) == block.address());
    }

    private Stream<Operation.Write> starts() {
        return IntStream.range(0, graph.size())
                .mapToObj(stamp -> graph.event(stamp).operation())
                .flatMap(operation -> operation instanceof Operation.Write write
                                && write.form() == Form.SIGNAL
                                && ThreadTable.isStart(write)
                        ? Stream.of(write)
                        : Stream.of());
    }

    /** Set-up is the start of a whole program's first thread. */
    int column(int thread) {
        return thread == graph.setUp() && program instanceof WholeProgram ? 0 : thread;
    }

    /** Whether the actor has a column. */
    boolean hasStarted(int actor) {
        return actor < program.actors().size() || starts().anyMatch(start -> ThreadTable.threadOf(start) == actor);
    }

    private @Nullable String local(Event event, long address, int size) {
        if (!(program instanceof WholeProgram whole) || whole.ownerOfStack(address) < 0) {
            return null;
        }
        int owner = whole.ownerOfStack(address);
        Event exposure = owner == column(event.thread)
                ? Frames.exposureAround(graph, event, address)
                : Frames.exposureBefore(graph, event, address);
        String name =
                exposure != null && exposure.operation() instanceof Operation.ExposeFrame(Range frame, long function)
                        ? whole.nameInFrame(function, frame.start() + frame.bytes() - address, size)
                        : null;
        return name != null ? name : owner < graph.actors ? "a variable of " + thread(owner) : null;
    }

    String location(long address, int size) {
        Block block = graph.heap.containing(address);
        String name = program.nameOf(address, size, block);
        if (name != null) {
            return block != null && hasTwin(block) ? block(block) + "." + name : name;
        }
        return block == null ? hex(address) : block(block) + "+" + (address - block.address());
    }

    /** Threads of one name are numbered. */
    public String thread(int thread) {
        if (column(thread) < program.actors().size()) {
            return program.actors().get(column(thread));
        } else if (thread < graph.actors) {
            String name = threads.nameOf(thread);
            List<Integer> namesakes = IntStream.range(1, graph.actors)
                    .filter(other -> other == thread || (threads.nameOf(other).equals(name) && hasStarted(other)))
                    .boxed()
                    .toList();
            return namesakes.size() == 1 ? name : name + " " + (namesakes.indexOf(thread) + 1);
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
            default ->
                program instanceof WholeProgram && block.thread() == 0
                        ? "block "
                                + (block.ordinal()
                                        + 1
                                        + graph.heap.blocks().stream()
                                                .filter(other -> other.thread() == Block.SET_UP)
                                                .count())
                        : thread(block.thread()) + "'s " + numbered;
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

    String value(Event event, long value, Operation.Access access) {
        long address = access.address();
        return access.size() == Wide.BYTES
                ? "{%s, %s}"
                        .formatted(
                                value(event, Wide.low(value), address, Long.BYTES),
                                value(event, Wide.high(value), address + Long.BYTES, Long.BYTES))
                : value(event, value, address, access.size());
    }

    private String value(Event event, long value, long address, int size) {
        String local = local(event, value, 0);
        String text = local != null ? "&" + local : program.format(address, value, size);
        if (text != null) {
            return text;
        }
        Block block = size == Long.BYTES ? graph.heap.containing(value) : null;
        if (block != null) {
            return "&" + block(block) + (value == block.address() ? "" : "+" + (value - block.address()));
        }
        return Contents.isUndefined(value, size) ? "undefined" : Long.toString(Bytes.signed(value, size));
    }

    /** A whole program's field names do not tell its blocks apart. */
    private boolean hasTwin(Block block) {
        return program instanceof WholeProgram
                && graph.heap.blocks().stream()
                                .filter(other -> other.bytes() == block.bytes()
                                        && !other.site().isIncidental())
                                .count()
                        > (block.site().isIncidental() ? 0 : 1);
    }

    private String hex(long address) {
        return graph.heap.covers(address)
                ? "heap+" + (address - program.heap().start())
                : "0x" + Long.toHexString(address);
    }
}
