package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Remark;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the two phases that have no choices: set-up, and whatever is left to do when no actor can go on. */
final class Phases {
    private static final int MAX_FINAL_TREES = 20_000;
    private static final Outcome ABORTED = new Outcome("the code aborts", true);

    /** The trees of the final phase, found by the actors' endings. */
    private static final class Index {
        final IdentityHashMap<Action, Index> next = new IdentityHashMap<>(2);
        final Node root = Node.root();
    }

    private final Execution execution;
    private final Graph graph;
    private final Inspector inspector;
    private final Findings findings;
    private final Stalls stalls;
    private final Outputs outputs;
    private Index finalTrees = new Index();
    private int indexed;
    private boolean stopped;
    private boolean remarkedOnAStall;

    Phases(Execution execution, Inspector inspector, Findings findings) {
        this.execution = execution;
        this.inspector = inspector;
        this.findings = findings;
        graph = execution.graph;
        stalls = new Stalls(execution, findings);
        outputs = new Outputs(graph, findings);
    }

    /** Returns whether the actors can start. */
    boolean setUp() {
        return run(graph.setUp()) != null;
    }

    /** Judges an execution in which no actor goes on. It may add events, which the caller removes. */
    void conclude() {
        if (stalls.areHiddenByWaiting()) {
            return;
        } else if (execution.program instanceof WholeProgram) {
            concludeProcess();
            return;
        }
        if (hasExited()) {
            findings.count(ABORTED, 1);
            return;
        }
        for (int actor = 0; actor < graph.actors; actor++) {
            if (!(execution.next(actor).operation instanceof Operation.End)) {
                stalls.inspect(0, graph.actors);
                return;
            }
        }
        findings.requireRoomForExecution();
        execution.reductions.symmetry.forEachMirrored(this::finish);
    }

    /** Runs the final phase, for so many executions. */
    private void finish(long executions) {
        int size = graph.size();
        graph.plant(graph.finalPhase(), finalTree());
        Operation.End end = run(graph.finalPhase());
        if (end != null) {
            findings.count((Outcome) end.result(), executions);
            inspectLeaks();
        } else if (hasExited()) {
            findings.count(ABORTED, 1);
        }
        execution.contents.forgetFinalPhase();
        graph.truncate(size);
        execution.inspected = size;
    }

    /** Once the process has ended, a thread that would wait for ever is no defect. */
    private void concludeProcess() {
        boolean ended = hasExited() || IntStream.range(0, graph.actors).noneMatch(execution::isRunning);
        if (!ended) {
            stalls.inspect(0, graph.actors);
        } else if (stalls.areOverOrStuck(0, graph.actors)) {
            findings.requireRoomForExecution();
            outputs.count();
            remarkOnStuckThreads();
            inspectLeaks();
        }
    }

    private void remarkOnStuckThreads() {
        for (int actor = 1; actor < graph.actors && !remarkedOnAStall; actor++) {
            if (execution.isRunning(actor)) {
                remarkedOnAStall = true;
                String place =
                        findings.names().source(execution.next(actor).site).place();
                findings.remark(new Remark(
                        Remark.Kind.STUCK_AT_EXIT,
                        findings.names().thread(actor) + " can wait for ever" + (place.isEmpty() ? "" : " at " + place)
                                + ". That is no defect, since the program ends without it. Join it if it should end."));
            }
        }
    }

    private boolean hasExited() {
        for (Event event : graph.listed()) {
            if (event.operation() instanceof Operation.Exit) {
                return true;
            }
        }
        return false;
    }

    private void inspectLeaks() {
        Block leaked = execution.program.mayLeak() ? null : Leaks.first(execution);
        if (leaked != null) {
            findings.reportLeak(leaked);
        }
    }

    private Node finalTree() {
        if (indexed > MAX_FINAL_TREES) {
            finalTrees = new Index();
            indexed = 0;
        }
        Index index = finalTrees;
        for (int actor = 0; actor < graph.actors; actor++) {
            Index next = index.next.get(execution.next(actor));
            if (next == null) {
                next = new Index();
                index.next.put(execution.next(actor), next);
                indexed++;
            }
            index = next;
        }
        return index.root;
    }

    /** Returns null if the phase does not get to its end. */
    private Operation.@Nullable End run(int thread) {
        stopped = false;
        while (!stopped) {
            Node tip = graph.tip(thread);
            Action action = tip.knownNext();
            if (action == null) {
                execution.trees.extend(thread, tip, node -> step(thread, node));
            } else if (action.operation instanceof Operation.End end) {
                return end;
            } else if (action.isLast) {
                stopped = true;
            } else {
                step(thread, tip);
            }
        }
        stalls.inspect(thread, thread + 1);
        return null;
    }

    private @Nullable Node step(int thread, Node tip) {
        Action action = Objects.requireNonNull(tip.knownNext());
        if (action.operation instanceof Operation.Read) {
            long value = execution.contents.latest(action);
            if (action.waitsOn(value)) {
                stopped = true;
                return null;
            }
            graph.add(thread, tip.child(value, false));
        } else if (action.operation instanceof Operation.Write) {
            execution.contents.write(thread, graph.add(thread, tip.child()).node);
        } else {
            execution.addOther(thread, action);
        }
        stopped = !inspector.inspectNewEvents();
        return stopped ? null : graph.tip(thread);
    }
}
