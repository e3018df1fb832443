package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.ThreadTable;
import org.jspecify.annotations.Nullable;

/** The words of one step. */
record StepText(Graph graph, Names names, Steps steps) {
    String of(Event event) {
        return switch (event.operation()) {
            case Operation.Access access
            when access.form() == Form.SIGNAL -> "start " + names.thread(ThreadTable.threadOf(access));
            case Operation.Access access
            when access.form() == Form.AWAIT -> "join " + names.thread(ThreadTable.threadOf(access));
            case Operation.Print(String line) -> "print \"" + line + "\"";
            case Operation.Exit _ -> "exit";
            case Operation.LeaveFrame _ -> "return";
            case Operation.Read read -> read(event, read);
            case Operation.Write write -> write(event, write);
            case Operation.Fence _ -> names.order(event.node.order) + " fence";
            case Operation.Allocate allocate -> "allocate " + names.pointer(allocate.address());
            case Operation.Free(long address) -> "free " + names.pointer(address);
            case Operation.Note(String text) -> text;
            case Operation.Raise raise -> "defect: " + raise.key();
            case Operation.Unseen(String clause) -> clause;
            case Operation.Fatal(String message) -> "fatal: " + message;
            case Operation.Spin(int period) -> "repeats " + steps.round(event, period) + " for ever";
            case Operation.Blocked _ -> names.isAsleep(event) ? "is never woken" : "waits for that to change";
            case Operation.Wait wait ->
                "waits for "
                        + (wait.read().form() == Form.AWAIT
                                ? names.thread(ThreadTable.threadOf(wait.read())) + " to end"
                                : names.location(event, wait.read()));
            default -> throw new IllegalArgumentException("No step shows " + event.operation());
        };
    }

    private String read(Event event, Operation.Read read) {
        Node node = event.node;
        if (read.form() == Form.MERGE) {
            return of(graph.event(event.thread, event.index + 1));
        }
        String location = names.location(event);
        if (read.form() == Form.LOCK || read.form() == Form.TRY_LOCK) {
            return node.awaitsWrite ? "lock " + location : location + " is locked" + origin(event);
        }
        String seen = names.value(event, node.data(), read);
        if (node.awaitsWrite) {
            String written = names.value(
                    event, graph.event(event.thread, event.index + 1).node.data(), read);
            return location + " " + seen + " -> " + written + order(node) + origin(event);
        }
        String failure = node.fails ? ", fails spuriously" : ", not " + names.value(event, read.expected(), read);
        return location + " is " + seen + (read.form().compares() ? failure : "") + order(node) + origin(event);
    }

    private String write(Event event, Operation.Write write) {
        String location = names.location(event);
        if (event.node.fails) {
            return "exclusive store to " + location + " fails";
        }
        if (write.form() == Form.UNLOCK) {
            return "unlock " + location;
        }
        return "write " + location + " = " + names.value(event, write.value(), write) + order(event.node);
    }

    private String order(Node node) {
        return node.order == MemoryOrder.PLAIN || node.order == MemoryOrder.UNORDERED
                ? ""
                : ", " + names.order(node.order);
    }

    private String origin(Event read) {
        int source = steps.number(sourceOf(read));
        return (source == 0 ? "" : ", from (" + source + ")") + (steps.isStale(read) ? ", stale" : "");
    }

    /** The write that a read saw. For a phase that runs alone, that is the latest one to any of its bytes. */
    @Nullable
    Event sourceOf(Event read) {
        if (read.thread < graph.actors || !read.node.isRead) {
            return read.node.bytes == 0 ? null : read.source;
        }
        Event latest = null;
        for (int stamp = 0; stamp < read.stamp; stamp++) {
            Event write = graph.event(stamp);
            if (write.node.isWrite
                    && write.node.overlaps(read.node)
                    && (latest == null || !latest.sameLocation(write) || latest.rank < write.rank)) {
                latest = write;
            }
        }
        return latest;
    }
}
