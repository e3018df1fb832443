package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.ArrayList;
import java.util.List;

/** Writes down the execution at hand. */
final class Schedules {
    private Schedules() {}

    static Schedule of(Execution execution, String cause) {
        Graph graph = execution.graph;
        int first = graph.firstConcurrent();
        List<Schedule.Move> moves = new ArrayList<>();
        for (int stamp = first; stamp < graph.size(); stamp++) {
            Event event = graph.event(stamp);
            Node node = event.node;
            if (event.thread < graph.actors && !node.action.isLast) {
                int choice = node.isWrite ? event.firstRank : -1;
                if (event.source != null && event.source.thread != Event.NO_THREAD) {
                    choice = event.source.stamp - first;
                }
                // The number that stands for a wide value means nothing to another process.
                boolean wide = node.action.location != null && node.action.location.size() == Wide.BYTES;
                moves.add(new Schedule.Move(
                        event.thread,
                        kindOf(node.action),
                        wide ? Wide.low(node.value) : node.value,
                        choice,
                        node.fails,
                        wide ? Wide.high(node.value) : null));
            }
        }
        return new Schedule(
                cause,
                moves,
                execution.layout.sharedCells(),
                execution.layout.sharedWords(),
                execution.layout.threads.parents());
    }

    static String kindOf(Action action) {
        return switch (action.operation) {
            case Operation.Access access when access.form() == Form.SIGNAL -> "signal";
            case Operation.Access access when access.form() == Form.AWAIT -> "await";
            case Operation.Read _ -> action.form.indivisible() ? "update" : "read";
            case Operation.Write _ -> "write";
            case Operation.Fence _ -> "fence";
            case Operation.Allocate _ -> "allocate";
            case Operation.Free _ -> "free";
            case Operation.Fatal _ -> "abort";
            case Operation.Raise _ -> "raise";
            case Operation.Last _ -> "stop";
            default -> "remark";
        };
    }
}
