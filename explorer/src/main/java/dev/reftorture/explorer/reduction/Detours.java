package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Follows a thread from one read, through every value that the location has held, for as long as it changes nothing. */
final class Detours {
    /** A test-and-test-and-set lock needs two. */
    private static final int MOST_READS = 3;

    /** How often to go round a loop within the loop. */
    private static final List<Integer> INNER_ROUNDS = List.of(1, 2, 9);

    /** Those that lead back to the origin, or to a child of it. */
    final List<Detour> found = new ArrayList<>();

    /** The values on which the thread stays in a loop within the loop. */
    final Set<Long> waitedOn = new HashSet<>();

    private final Scope scope;
    private final int actor;
    private final Node origin;
    private final Action first;
    private final Supplier<Collection<Long>> values;
    private final List<Detour> inner = new ArrayList<>();

    Detours(Scope scope, int actor, Node origin, Supplier<Collection<Long>> values) {
        this.scope = scope;
        this.actor = actor;
        this.origin = origin;
        this.values = values;
        first = Objects.requireNonNull(origin.knownNext());
    }

    static boolean mayBePartOfOne(Action action, boolean forbidsRaces) {
        return action.operation instanceof Operation.Read
                && !action.quiet
                && action.order != MemoryOrder.UNORDERED
                && !(forbidsRaces && action.order == MemoryOrder.PLAIN)
                && switch (action.form) {
                    case SINGLE, SWAP, UPDATE, COMPARE, WEAK_COMPARE, EXCLUSIVE -> true;
                    default -> false;
                };
    }

    /** Whether the thread comes back to the origin after this answer to its read, whatever else it reads. */
    boolean leadBack(Node read) {
        return leadBack(read, 1) && withInnerRounds();
    }

    /** Whether this load is followed by an update that starts over, or goes on as if the load had seen it, on any other value. */
    boolean restartOnAnyOther(Node load) {
        Action update = next(load);
        if (!readsTheLocation(update)
                || update.form == Form.SINGLE
                || update.form == Form.UPDATE
                || !covers(update.order, first.order)) {
            return false;
        }
        for (long value : values.get()) {
            if (value != load.value
                    && !isAsIfLoaded(load.child(value, false))
                    && !leadBack(load.child(value, false), 2)) {
                return false;
            }
            if (update.mayFail
                    && update.writesAfterReading(value)
                    && !isAsIfLoaded(load.child(value, true))
                    && !leadBack(load.child(value, true), 2)) {
                return false;
            }
        }
        return withInnerRounds();
    }

    private boolean isAsIfLoaded(Node failure) {
        if (failure.awaitsWrite || !covers(failure.order, first.order)) {
            return false;
        }
        Node loaded = origin.child(failure.value, false);
        return isAlike(next(failure), next(loaded))
                && found.add(new Detour(origin, Detour.between(origin, failure), loaded));
    }

    private boolean leadBack(Node step, int reads) {
        Action next = next(step);
        if (next.operation instanceof Operation.Fence) {
            return leadBack(step.child(), reads);
        } else if (next.operation instanceof Operation.Write) {
            Node write = step.child();
            return !next.mayFail
                    && write.pairedRead != null
                    && write.pairedRead.index > origin.index
                    && write.pairedRead.value == write.value
                    && leadBack(write, reads);
        } else if (!readsTheLocation(next)) {
            return false;
        }
        for (Node start = origin;
                start.index < step.index;
                start = Detour.between(start, step).getFirst()) {
            if (isAlike(next, next(start))) {
                return closes(new Detour(start, Detour.between(start, step), start));
            }
        }
        return reads < MOST_READS
                && values.get().stream()
                        .allMatch(value -> leadBack(step.child(value, false), reads + 1)
                                && (!next.mayFail
                                        || !next.writesAfterReading(value)
                                        || leadBack(step.child(value, true), reads + 1)));
    }

    /** A round on one value can go on for ever, so a loop that would give up in the end is none. */
    private boolean closes(Detour cycle) {
        boolean onOneValue = cycle.isOnOneValue();
        if (onOneValue
                && !scope.trees()
                        .isEndless(actor, cycle.steps().getLast(), cycle.steps().size())) {
            return false;
        }
        if (cycle.origin().index == origin.index) {
            return found.add(cycle);
        }
        if (onOneValue) {
            waitedOn.add(cycle.steps().getFirst().value);
        }
        return inner.add(cycle);
    }

    /** Adds a way out of each inner loop that first goes round it. */
    private boolean withInnerRounds() {
        List<Detour> direct = List.copyOf(found);
        for (Detour cycle : inner) {
            int before = cycle.origin().index - origin.index;
            direct.stream()
                    .filter(exit -> exit.steps().indexOf(cycle.origin()) == before - 1)
                    .limit(1)
                    .forEach(exit -> INNER_ROUNDS.forEach(rounds -> {
                        List<Node> steps = new ArrayList<>(exit.steps());
                        Collections.nCopies(rounds, cycle.steps()).forEach(round -> steps.addAll(before, round));
                        found.add(new Detour(origin, steps, exit.same()));
                    }));
        }
        return true;
    }

    private Action next(Node node) {
        return scope.trees().next(actor, node);
    }

    private boolean readsTheLocation(Action action) {
        return mayBePartOfOne(action, scope.forbidsRaces())
                && action.location().id() == first.location().id();
    }

    private static boolean isAlike(Action one, Action other) {
        return one.operation.equals(other.operation)
                && one.order == other.order
                && one.failureOrder == other.failureOrder;
    }

    /** The load takes the other read's place, and must order no more than that did. */
    private boolean covers(MemoryOrder read, MemoryOrder load) {
        return (read.acquires() || !load.acquires())
                && (read == MemoryOrder.SEQ_CST || load != MemoryOrder.SEQ_CST || !scope.forbidsRaces());
    }
}
