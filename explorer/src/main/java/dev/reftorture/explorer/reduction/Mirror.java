package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Feeder;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.ThreadTable;
import dev.reftorture.explorer.source.Trees;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs one member of a group along a path of another's, to see that it does the same. */
record Mirror(Trees trees, Group.Member from, Group.Member to) {
    /** The end of the same path in the other's tree, or null if that does something else on the way, or next. */
    @Nullable
    Node twinOf(Node end) {
        Node[] path = end.latest(end.index + 1);
        Feeder alongThePath = tip -> tip.index + 1 < path.length ? step(tip, path[tip.index + 1]) : null;
        Node twin = trees.root(to.actor());
        while (twin != null) {
            twin.reached = true;
            if (twin.knownNext() == null) {
                trees.extend(to.actor(), twin, alongThePath);
            }
            if (twin.index == end.index) {
                return matches(trees.next(from.actor(), end), Objects.requireNonNull(twin.knownNext())) ? twin : null;
            }
            twin = alongThePath.feed(twin);
        }
        return null;
    }

    private @Nullable Node step(Node tip, Node model) {
        Action action = model.action;
        if (!matches(action, Objects.requireNonNull(tip.knownNext()))) {
            return null;
        } else if (action.form == Form.AWAIT && model.index == 0 && ThreadTable.isStart(action.access())) {
            return tip.child(to.start(), false);
        } else if (model.isRead) {
            return tip.child(valueAt(action.access().address(), model.value), model.fails);
        }
        return action.operation instanceof Operation.Question || model.fails
                ? tip.child(model.value, model.fails)
                : tip.child();
    }

    private boolean matches(Action one, Action other) {
        return (one.operation instanceof Operation.End
                        ? other.operation instanceof Operation.End
                        : translated(one.operation).equals(other.operation))
                && one.order == other.order
                && one.failureOrder == other.failureOrder
                && one.mayFail == other.mayFail
                && one.dependencies.equals(other.dependencies)
                && (one.location == null
                        || one.location.size() == other.location().size());
    }

    private Operation translated(Operation operation) {
        return switch (operation) {
            case Operation.Read it ->
                new Operation.Read(
                        place(it.address()),
                        it.size(),
                        it.order(),
                        it.form(),
                        valueAt(it.address(), it.expected()),
                        it.failure(),
                        it.freezes());
            case Operation.Write it ->
                new Operation.Write(
                        place(it.address()), it.size(), it.order(), it.form(), valueAt(it.address(), it.value()));
            case Operation.Allocate it -> new Operation.Allocate(place(it.address()), it.request(), it.ordinal());
            case Operation.Free it -> new Operation.Free(place(it.address()));
            case Operation.SizeOf it -> new Operation.SizeOf(place(it.address()));
            default -> operation;
        };
    }

    private long place(long address) {
        return from.translate(address, to);
    }

    /** In shared memory the values must be the very same, so no pointer to a thread's own memory gets there. */
    private long valueAt(long address, long value) {
        return from.owns(address) ? place(value) : value;
    }
}
