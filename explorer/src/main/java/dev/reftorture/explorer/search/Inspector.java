package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Limit;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks for the defects that show as soon as an event is added. */
final class Inspector {
    private final Execution execution;
    private final Graph graph;
    private final Findings findings;
    private final boolean keepGoing;
    private boolean clean;

    Inspector(Execution execution, Findings findings, boolean keepGoing) {
        this.execution = execution;
        this.findings = findings;
        this.keepGoing = keepGoing;
        graph = execution.graph;
    }

    /** Returns whether to go on with this execution. Code that runs on after a defect may crash for real. */
    boolean inspectNewEvents() {
        clean = true;
        while (execution.inspected < graph.size() && execution.isSettled()) {
            inspect(graph.event(execution.inspected++));
        }
        return clean || keepGoing;
    }

    private void inspect(Event event) {
        event.node.justified = true;
        if (event.node.bytes != 0) {
            inspectAccess(event);
            return;
        }
        switch (event.operation()) {
            case Operation.Free(long address) -> inspectFree(event, graph.heap.startingAt(address));
            case Operation.Fatal(String message) -> report(places -> new Defect.Fatal(message, places), event);
            case Operation.Raise raise -> report(places -> new Defect.Raised(raise.key(), places), event);
            case Operation.Bounded(Limit limit) -> findings.limit(limit);
            case Operation.PassedOver(String clause) -> findings.cannotSee(clause, event.node.action.site);
            case Operation.Unseen(String clause) -> {
                clean = false;
                findings.cannotSee(clause, event.node.action.site);
            }
            default -> {}
        }
    }

    private void inspectAccess(Event access) {
        long address = access.node.action.access().address();
        if (graph.heap.covers(address)) {
            Block block = graph.heap.containing(address);
            Event free = block == null ? null : graph.heap.freeOf(block);
            if (block == null && !findings.names().isBookkeeping(address)) {
                report(Defect.InvalidAccess::new, access);
            } else if (block != null && free != null && free.stamp < access.stamp && !precedes(access, free, block)) {
                reportUseAfterFree(access, free);
                return;
            }
        }
        if (execution.model.forbidsRaces() && access.thread < graph.actors) {
            inspectRaces(access);
        }
    }

    private void inspectRaces(Event later) {
        History history = graph.history(later);
        for (int i = 0; history.hasPlainAccess() && history.access(i).stamp < later.stamp; i++) {
            Event earlier = history.access(i);
            if (conflict(earlier.node, later.node)
                    && !earlier.happensBefore(later)
                    && !findings.names()
                            .isBookkeeping(later.node.action.access().address())) {
                boolean onVolatile = isAtomicOrVolatile(earlier.node) && isAtomicOrVolatile(later.node);
                boolean clientData = execution.program.isClientData(
                        later.node.action.access().address());
                report(
                        places -> new Defect.DataRace(findings.names().location(later), clientData, onVolatile, places),
                        earlier,
                        later);
            }
        }
    }

    private static boolean conflict(Node one, Node other) {
        return (one.bytes & other.bytes) != 0
                && (one.isWrite || other.isWrite)
                && (one.order == MemoryOrder.PLAIN || other.order == MemoryOrder.PLAIN)
                && !one.action.site.access().excuses(other.action.site.access());
    }

    private static boolean isAtomicOrVolatile(Node access) {
        return access.order != MemoryOrder.PLAIN || access.action.site.access() == Site.Access.VOLATILE;
    }

    private void inspectFree(Event free, @Nullable Block block) {
        Event first = block == null ? null : graph.heap.freeOf(block);
        if (block == null || first == null) {
            report(Defect.InvalidFree::new, free);
        } else if (first.stamp != free.stamp) {
            report(Defect.DoubleFree::new, first, free);
        } else if (free.thread < graph.actors) {
            inspectOthersAccesses(free, block);
        }
    }

    private void inspectOthersAccesses(Event free, Block block) {
        Predicate<Event> isOver = null;
        for (int stamp = graph.firstConcurrent(); stamp < free.stamp; stamp++) {
            Event access = graph.event(stamp);
            if (access.thread != free.thread
                    && access.node.bytes != 0
                    && block.contains(access.node.action.access().address())) {
                isOver = isOver == null ? execution.model.beforeFree(graph, free, block) : isOver;
                if (!isOver.test(access)) {
                    reportUseAfterFree(access, free);
                    return;
                }
            }
        }
    }

    private boolean precedes(Event access, Event free, Block block) {
        if (access.thread == free.thread || access.thread >= graph.actors || free.thread >= graph.actors) {
            return access.stamp < free.stamp;
        }
        return execution.model.precedesFree(graph, access, free, block);
    }

    private void reportUseAfterFree(Event access, Event free) {
        report(places -> new Defect.UseAfterFree(findings.names().location(access), places), access, free);
    }

    private void report(Function<List<SourceLine>, Defect> defect, Event... culprits) {
        clean = false;
        findings.report(defect, List.of(culprits));
    }
}
