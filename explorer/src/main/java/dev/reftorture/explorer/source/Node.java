package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Wide;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An action with its answer: one event of one thread, after the events on the path from its tree's root. */
public final class Node {
    private static final Node[] NO_CHILDREN = {};

    public final @Nullable Node previous;

    /** How many events come before it. The root is no event, and has -1. */
    public final int index;

    public final Action action;

    /** What a read or write has for its whole location, or the answer to a question. */
    public final long value;

    public final boolean fails;
    public final boolean isRead;
    public final boolean isWrite;
    public final boolean isFence;
    public final MemoryOrder order;

    /** The bytes of its aligned 16 that it touches, a bit for each. A hidden read touches none. */
    public final int bytes;

    /** Whether this is a read whose own write follows at once. */
    public final boolean awaitsWrite;

    /** For a write that must directly follow the write that a read saw, that read. */
    public final @Nullable Node pairedRead;

    /** For an atomic write, the latest release of its thread that a reader would synchronise with. */
    public final @Nullable Node releaseHead;

    /** Kept for a hardware model: the earlier events of this thread that are ordered before this one. */
    public @Nullable BitSet orderedAfter;

    /** Kept for load buffering: whether this event has occurred without resting on a guess. */
    public boolean justified;

    /** Kept for load buffering: the locations of later writes that can overtake the read that comes next. */
    public @Nullable BitSet overtakingWrites;

    /** Kept for the reductions: whether an execution has had this event. */
    public boolean observed;

    /** The same, or whether one has had it in a thread that is alike. */
    public boolean reached;

    /** Kept for the reductions: when this read was last found to be futile, and binding. */
    public int futility;

    public int binding;

    /** The length of a loop that ends here and is known to be left in the end, or 0. */
    int boundedPeriod;

    /** Whether that loop only reads, and goes round many more times while it reads the same. */
    boolean isPatient;

    @Nullable
    Action next;

    private Node[] children = NO_CHILDREN;

    public Node(@Nullable Node previous, Action action, long value, boolean fails) {
        this.previous = previous;
        this.action = action;
        this.value = value;
        this.fails = fails;
        index = previous == null ? -1 : previous.index + 1;
        isRead = action.operation instanceof Operation.Read;
        isWrite = action.operation instanceof Operation.Write && !fails;
        isFence = action.operation instanceof Operation.Fence;
        awaitsWrite = isRead && !fails && action.writesAfterReading(value);
        order = isRead && action.form.compares() && !awaitsWrite ? action.failureOrder : action.order;
        boolean touches = isWrite || (isRead && action.form != Form.MERGE);
        bytes = touches
                ? ((1 << action.access().size()) - 1)
                        << Math.floorMod(action.access().address(), Wide.BYTES)
                : 0;
        pairedRead = isWrite && previous != null ? previous.readPairedWith(action) : null;
        releaseHead = isWrite && action.location != null ? findReleaseHead() : null;
        if (action.operation instanceof Operation.Fatal
                || action.operation instanceof Operation.Unseen
                || action.operation instanceof Operation.Bounded) {
            next = Action.HALT;
        }
    }

    public static Node root() {
        return new Node(null, Action.HALT, 0, false);
    }

    /** The event that the next action becomes with this answer. */
    public Node child(long answer, boolean failing) {
        for (Node child : children) {
            if (child.value == answer && child.fails == failing) {
                return child;
            }
        }
        Node child = new Node(this, Objects.requireNonNull(next), answer, failing);
        children = Arrays.copyOf(children, children.length + 1);
        children[children.length - 1] = child;
        return child;
    }

    /** The event that the next action becomes if it needs no answer, or is an exclusive store that succeeds. */
    public Node child() {
        if (children.length > 0 && !children[0].fails) {
            return children[0];
        }
        Action coming = Objects.requireNonNull(next);
        if (!(coming.operation instanceof Operation.Write write)) {
            return child(0, false);
        }
        Node read = readPairedWith(coming);
        if (coming.location == null || read == null) {
            return child(write.value(), false);
        }
        return child(coming.location.insert(read.value, write.address(), write.size(), write.value()), false);
    }

    /** The length of the loop that the next action is in, if that has only waited for two rounds and would for many more. Otherwise 0. */
    public int patientPeriod() {
        return isPatient ? boundedPeriod : 0;
    }

    public List<Node> children() {
        return List.of(children);
    }

    /** The next action, or null while the code has not been run this far. */
    public @Nullable Action knownNext() {
        return next;
    }

    public Node previous() {
        return Objects.requireNonNull(previous);
    }

    public boolean has(Processor.Trait trait) {
        return action.dependencies.traits().contains(trait);
    }

    public boolean isAccess() {
        return isRead || isWrite;
    }

    /** Whether two accesses touch the same byte. */
    public boolean overlaps(Node other) {
        return (bytes & other.bytes) != 0 && action.address / Wide.BYTES == other.action.address / Wide.BYTES;
    }

    /** The value as the code sees it. */
    public long data() {
        return isAccess() ? action.partOf(value) : value;
    }

    /** The latest {@code count} events, ending with this one. */
    public Node[] latest(int count) {
        Node[] path = new Node[count];
        Node node = this;
        for (int i = count - 1; i >= 0; i--) {
            path[i] = node;
            node = node.previous();
        }
        return path;
    }

    private @Nullable Node readPairedWith(Action write) {
        if (write.form != Form.EXCLUSIVE) {
            return write.form.indivisible() ? this : null;
        }
        Node node = this;
        while (!node.isRead || node.action.form != Form.EXCLUSIVE) {
            node = node.previous();
        }
        return node;
    }

    private @Nullable Node findReleaseHead() {
        if (order == MemoryOrder.PLAIN || action.quiet) {
            return null;
        }
        for (Node node = this; node != null; node = node.previous) {
            boolean samePlace = order != MemoryOrder.UNORDERED
                    && (node.index == index || !action.endsReleaseSequence)
                    && node.isWrite
                    && node.bytes == bytes
                    && node.action.word().id == action.word().id;
            if (node.order.releases() && (node.isFence || samePlace)) {
                return node;
            }
        }
        return null;
    }
}
