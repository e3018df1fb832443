package dev.reftorture.explorer.search;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.graph.Contents;
import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.model.MemoryModel;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.reduction.Assumptions;
import dev.reftorture.explorer.reduction.Reductions;
import dev.reftorture.explorer.reduction.Scope;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Layout;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.ThreadTable;
import dev.reftorture.explorer.source.Trees;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The execution at hand, with the code that it comes from and the model that it must satisfy. */
final class Execution {
    static final int AWAKE = -1;

    final Program program;
    final MemoryModel model;
    final Layout layout;
    final Graph graph;
    final Contents contents;
    final Trees trees;
    final Reductions reductions;

    /** For each actor whose read waits, the stamp from which on a write may be its source. */
    final int[] waitingSince;

    /** How many events have been inspected for defects. */
    int inspected;

    Execution(Program program, MemoryModel model, Options options, Layout layout, Assumptions assumptions) {
        this.program = program;
        this.model = model;
        this.layout = layout;
        graph = new Graph(layout.actorsOf(program), program.heap());
        contents = new Contents(graph, program);
        trees = new Trees(
                program,
                layout,
                options.orders(),
                options.fences(),
                options.maxEvents(),
                options.strategy().checkpointSpacing(),
                graph::tip);
        reductions =
                new Reductions(new Scope(program, layout, graph, contents, trees, model.forbidsRaces()), assumptions);
        waitingSince = new int[graph.actors];
        Arrays.fill(waitingSince, AWAKE);
    }

    Action next(int actor) {
        Node tip = graph.tip(actor);
        if (tip.knownNext() == null) {
            trees.extend(actor, tip, new Lookahead(this));
        }
        return requireNonNull(tip.knownNext());
    }

    /** Adds the thread's next action, which is no access. */
    void addOther(int thread, Action action) {
        Node tip = graph.tip(thread);
        if (action.operation instanceof Operation.SizeOf(long address)) {
            Block block = graph.heap.startingAt(address);
            graph.add(thread, tip.child(block == null ? -1 : block.bytes(), false));
        } else if (action.operation instanceof Operation.IsFreed(long address)) {
            Block block = graph.heap.containing(address);
            graph.add(thread, tip.child(block != null && graph.heap.freeOf(block) != null ? 1 : 0, false));
        } else {
            graph.add(thread, tip.child());
        }
    }

    /** The rank of the latest write that the actor's next access to this location cannot go back behind. */
    int floor(int actor, History history) {
        return floor(actor, history, null);
    }

    /** The same, given that access if it only reads. */
    int floor(int actor, History history, @Nullable Action load) {
        Event latest = graph.latest(actor);
        int time = 0;
        for (int i = 0; latest != null && i < history.accessCount(); i++) {
            Event access = history.access(i);
            if (access.time() > time
                    && (model.mustObserve(graph, access, latest, load)
                            || (load != null && isFrozen(access, latest, load)))) {
                time = access.time();
            }
        }
        return time / 2;
    }

    /** See {@link Managed#loadFrozen}. */
    private boolean isFrozen(Event write, Event latest, Action load) {
        if (!write.node.isWrite || !(load.operation instanceof Operation.Read read)) {
            return false;
        }
        for (int i = 0; i < read.freezes().size(); i++) {
            History freezes = graph.history(layout.locate(read.freezes().get(i).address(), Integer.BYTES));
            Event published = graph.event(latest.thread, read.freezes().get(i).read()).source;
            Event freeze = freezes.write(freezes.lastRank());
            if (freezes.lastRank() > 0
                    && published != null
                    && published.thread != Event.NO_THREAD
                    && freeze.causes(published)
                    && write.happensBefore(freeze)) {
                return true;
            }
        }
        return false;
    }

    /** Bookkeeping fails under every model, since that is how a front end has both of two ways tried. */
    boolean mayFail(Action action) {
        return action.mayFail && (model.failsSpuriously() || action.quiet);
    }

    /**
     * Whether this newest event is a spurious failure that is simply retried, as another actor's at its site already
     * was. One of them shows what a retry does, and each more would double the search.
     */
    boolean isSecondRetry(Event failure) {
        for (int stamp = graph.firstConcurrent(); failure.node.fails && stamp < failure.stamp; stamp++) {
            Event other = graph.event(stamp);
            if (other.node.fails
                    && other.node.action.site.isSpuriousWake()
                    && failure.node.action.site.isSpuriousWake()) {
                return true;
            } else if (other.node.fails
                    && other.node.action.site.equals(failure.node.action.site)
                    && isRetried(other)) {
                return isRetried(failure);
            }
        }
        return false;
    }

    private boolean isRetried(Event failure) {
        Action next = trees.next(failure.thread, failure.node);
        for (Node node = failure.node; node.index >= 0; node = node.previous()) {
            if (node.action.site.equals(next.site) && node.action.operation.equals(next.operation)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the actor has been started, and has not returned. */
    boolean isRunning(int actor) {
        Action action = next(actor);
        return !(action.operation instanceof Operation.End)
                && !(action.form == Form.AWAIT && ThreadTable.isStart(action.access()));
    }

    /** The actor that is between the read and the write of one instruction, or -1. */
    int updatingActor() {
        Event newest = graph.size() == 0 ? null : graph.event(graph.size() - 1);
        return newest != null && newest.node.awaitsWrite ? newest.thread : -1;
    }

    /** Whether the graph is the start of a real execution, so that a defect in it is a real one. */
    boolean isSettled() {
        return graph.guesses() == 0 && updatingActor() < 0;
    }
}
