package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.reduction.Waiting;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;

/**
 * Tells a livelock or a deadlock from an execution that was merely set aside, because a thread spins on an old value or
 * waits for a write that never came. Other executions cover those.
 */
final class Stalls {
    private final Execution execution;
    private final Graph graph;
    private final Findings findings;

    Stalls(Execution execution, Findings findings) {
        this.execution = execution;
        this.findings = findings;
        graph = execution.graph;
    }

    /** Reports the threads in this range of numbers if all that have not returned are stuck for good. */
    void inspect(int from, int to) {
        if (!areOverOrStuck(from, to)) {
            return;
        }
        for (int thread = from; thread < to; thread++) {
            if (next(thread).operation instanceof Operation.Spin(int period)
                    && !execution.trees.spinsForEver(thread, graph.tip(thread), period)) {
                findings.limit(new Limit(Limit.Kind.EVENTS, "A retry loop ends, but only beyond the bound on events."));
                return;
            }
        }
        List<Event> spinning = new ArrayList<>();
        List<Event> waiting = new ArrayList<>();
        for (int thread = from; thread < to; thread++) {
            Action action = next(thread);
            if (action.operation instanceof Operation.Spin) {
                spinning.add(graph.add(thread, graph.tip(thread).child()));
            } else if (action.operation instanceof Operation.Blocked) {
                waiting.add(graph.add(thread, graph.tip(thread).child()));
            } else if (action.operation instanceof Operation.Read read
                    && (thread >= graph.actors || execution.isRunning(thread))) {
                Action wait = Action.of(new Operation.Wait(read, execution.contents.latest(action)), action.site);
                waiting.add(graph.add(thread, new Node(graph.tip(thread), wait, 0, false)));
            }
        }
        Outcome outcome = from == 0 ? execution.program.outcomeOfAStall() : null;
        if (outcome != null && !(spinning.isEmpty() && waiting.isEmpty())) {
            findings.tally(List.of(outcome));
            if (outcome.acceptable()) {
                return;
            }
        }
        if (!spinning.isEmpty()) {
            findings.report(Defect.Livelock::new, spinning);
        } else if (!waiting.isEmpty()) {
            findings.report(Defect.Deadlock::new, waiting);
        }
    }

    /** Whether no actor can go on, and some only because their reads are futile. Those are then taken as they come, in another pass. */
    boolean areHiddenByWaiting() {
        Waiting waiting = execution.reductions.waiting;
        boolean any = false;
        for (int actor = 0; actor < graph.actors; actor++) {
            if (!isOverOrStuck(actor)) {
                any = true;
                if (!waiting.isStuck(actor)) {
                    return false;
                }
            }
        }
        for (int actor = 0; any && actor < graph.actors; actor++) {
            if (!isOverOrStuck(actor)) {
                waiting.giveUpAt(next(actor).site);
            }
        }
        return any;
    }

    boolean areOverOrStuck(int from, int to) {
        for (int thread = from; thread < to; thread++) {
            if (!isOverOrStuck(thread)) {
                return false;
            }
        }
        return true;
    }

    private Action next(int thread) {
        return Objects.requireNonNull(graph.tip(thread).knownNext());
    }

    private boolean isOverOrStuck(int thread) {
        Action action = thread < graph.actors
                ? execution.next(thread)
                : graph.tip(thread).knownNext();
        if (action == null) {
            return false;
        }
        return switch (action.operation) {
            case Operation.End _ -> true;
            case Operation.Spin(int period) ->
                repeatsOnLatestWrites(thread, graph.tip(thread).latest(period));
            case Operation.Blocked(int period) ->
                repeatsOnLatestWrites(thread, graph.tip(thread).latest(period));
            case Operation.Read _ -> action.waitsOn(execution.contents.latest(action));
            default -> false;
        };
    }

    /** Two rounds, since the second sees what the first one wrote. */
    private boolean repeatsOnLatestWrites(int thread, Node[] round) {
        Map<Word, Long> written = new HashMap<>();
        ToLongFunction<Word> memory = word -> written.getOrDefault(word, execution.contents.latest(word));

        for (int step = 0; step < 2 * round.length; step++) {
            Node node = round[step % round.length];
            if (node.bytes == 0 || (thread < graph.actors && mayStayStale(graph.event(thread, node.index), round))) {
                continue;
            }
            Word word = node.action.word();
            Operation.Access access = node.action.access();
            if (node.isWrite) {
                word.write(access, node.data(), memory, written::put);
            } else if (word.read(access.address(), access.size(), memory) != node.data()) {
                return false;
            }
        }
        return true;
    }

    /**
     * A compiler may keep a plain field of Java's in a register, unless the loop has a fence or synchronises with a
     * newer write.
     */
    private boolean mayStayStale(Event read, Node[] round) {
        if (read.source == null || read.node.order != MemoryOrder.UNORDERED) {
            return false;
        }
        History writes = graph.history(read);
        for (Node node : round) {
            if (node.isFence && node.order.acquires()) {
                return false;
            } else if (node.isRead && node.order.acquires()) {
                History acquired = graph.history(node.action.location());
                for (int newer = read.source.rank + 1; newer <= writes.lastRank(); newer++) {
                    for (int release = 1; release <= acquired.lastRank(); release++) {
                        if (acquired.write(release).node.releaseHead != null
                                && writes.write(newer).happensBefore(acquired.write(release))) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }
}
