package dev.reftorture.explorer.trace;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.ThreadTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbered steps of a trace. The read and the write of one instruction are one step. */
final class Steps {
    /** The final phase may release thousands of references. */
    private static final int MOST_OF_THE_END = 100;

    private final Graph graph;
    private final List<Event> shown = new ArrayList<>();
    private final Map<Integer, Integer> numbers = new HashMap<>();

    Steps(Graph graph, Names names, List<Event> ordered, List<Event> named) {
        this.graph = graph;
        List<Event> culprits = named.stream().map(this::firstHalfOf).toList();
        Set<Block> mentioned = new HashSet<>();
        for (Event event : ordered) {
            if (event.node.isAccess() && (!isIncidental(event, names) || culprits.contains(event))) {
                Optional.ofNullable(
                                graph.heap.containing(event.node.action.access().address()))
                        .ifPresent(mentioned::add);
            }
        }
        int lastOfTheEnd = ordered.isEmpty() ? 0 : ordered.getLast().index;
        for (Event event : ordered) {
            if (event.thread == graph.finalPhase()
                    && event.index < lastOfTheEnd - MOST_OF_THE_END
                    && !culprits.contains(event)) {
                continue;
            }
            if (!firstHalfOf(event).equals(event)) {
                numbers.put(event.stamp, number(firstHalfOf(event)));
            } else if ((isWorthShowing(event, names)
                            && (!isIncidental(event, names) || isOfABlockAmong(event, mentioned)))
                    || culprits.contains(event)) {
                shown.add(event);
                numbers.put(event.stamp, shown.size());
            }
        }
    }

    private Event firstHalfOf(Event event) {
        return event.node.isWrite && event.node.action.form.indivisible()
                ? graph.event(event.thread, event.index - 1)
                : event;
    }

    private static boolean isWorthShowing(Event event, Names names) {
        return switch (event.operation()) {
            case Operation.Access access when access.form() == Form.SIGNAL -> ThreadTable.isStart(access);
            case Operation.Access access when access.form() == Form.AWAIT -> !ThreadTable.isStart(access);
            case Operation.Access access -> !names.isBookkeeping(access.address()) && !names.isPrivate(event);
            case Operation.Fence _ -> event.node.order != MemoryOrder.RELAXED;
            case Operation.Question _,
                    Operation.Exempt _,
                    Operation.Bounded _,
                    Operation.PassedOver _,
                    Operation.ExposeFrame _,
                    Operation.LeaveFrame _,
                    Operation.Use _ -> false;
            default -> true;
        };
    }

    private boolean isIncidental(Event event, Names names) {
        boolean ofALibrary = event.node.action.site.isIncidental();
        if (event.node.action.site.isHousekeeping()
                && (event.node.isAccess() || event.node.isFence)
                && event.node.action.form != Form.SIGNAL
                && event.node.action.form != Form.AWAIT) {
            return true;
        } else if (!event.node.isAccess()) {
            return ofALibrary
                    && (event.operation() instanceof Operation.Allocate || event.operation() instanceof Operation.Free);
        }
        return event.node.order == MemoryOrder.PLAIN
                && (ofALibrary
                        || names.startsAThread(
                                graph.heap.containing(event.node.action.access().address())));
    }

    private boolean isOfABlockAmong(Event event, Set<Block> blocks) {
        return switch (event.operation()) {
            case Operation.Allocate allocate -> blocks.contains(graph.heap.startingAt(allocate.address()));
            case Operation.Free(long address) -> blocks.contains(graph.heap.startingAt(address));
            default -> false;
        };
    }

    List<Event> events() {
        return shown;
    }

    /** The event's step, or 0 if it is not shown. */
    int number(@Nullable Event event) {
        return event == null ? 0 : numbers.getOrDefault(event.stamp, 0);
    }

    /** Whether a step before this read has overwritten the value that it sees. */
    boolean isStale(Event read) {
        if (read.source == null) {
            return false;
        }
        History history = graph.history(read);
        return IntStream.rangeClosed(read.source.rank + 1, history.lastRank())
                .map(rank -> number(history.write(rank)))
                .anyMatch(number -> number > 0 && number < number(read));
    }

    /** "(3)" or "(3) to (5)": the steps of the round that a spinning thread repeats. */
    String round(Event spin, int period) {
        int[] round = IntStream.range(spin.index - period, spin.index)
                .map(index -> number(graph.event(spin.thread, index)))
                .filter(number -> number > 0)
                .distinct()
                .toArray();
        if (round.length == 0) {
            return "itself";
        }
        return "(" + round[0] + ")" + (round.length == 1 ? "" : " to (" + round[round.length - 1] + ")");
    }
}
