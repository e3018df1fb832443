package dev.reftorture.explorer.search;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Frames;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.graph.History;
import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.WholeProgram;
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
        if (event.thread < graph.actors) {
            execution.reductions.observe(event);
        }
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
            case Operation.LeaveFrame(Range frame) -> inspectEndOfFrame(event, frame);
            case Operation.Use _ -> inspectUse(event);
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
            } else if (block != null && block.thread() >= 0 && block.thread() != access.thread) {
                inspectAllocation(access, graph.heap.allocationOf(block));
            }
        } else if (isOnAnothersStack(access) && !inspectFrame(access, address)) {
            return;
        }
        if (execution.model.forbidsRaces() && access.thread < graph.actors) {
            inspectRaces(access);
        }
    }

    /** Where the block has been written, the race with that write says more. */
    private void inspectAllocation(Event access, Event allocation) {
        if (access.thread < graph.actors
                && !allocation.happensBefore(access)
                && execution.model.forbidsRaces()
                && execution.program.allocationWrites()
                && !graph.history(access).hasPlainWriteBefore(access)) {
            report(
                    places -> new Defect.DataRace(findings.names().location(access), false, false, places),
                    allocation,
                    access);
        }
    }

    private boolean isOnAnothersStack(Event access) {
        int owner = execution.program instanceof WholeProgram whole
                ? whole.ownerOfStack(access.node.action.access().address())
                : -1;
        return owner >= 0 && owner != (access.thread < graph.actors ? access.thread : 0);
    }

    /** Returns whether the frame is there. */
    private boolean inspectFrame(Event access, long address) {
        Event exposure = Frames.exposureBefore(graph, access, address);
        Event end = exposure == null ? null : Frames.endOf(graph, exposure);
        if (exposure == null) {
            clean = false;
            findings.cannotSee(
                    "The probe cannot see which frame of another thread's stack a pointer leads to",
                    access.node.action.site);
            return false;
        } else if (end != null && end.stamp < access.stamp && !precedes(access, end, asBlock(end))) {
            reportUseAfterReturn(access, end);
            return false;
        }
        return true;
    }

    private void inspectEndOfFrame(Event end, Range frame) {
        for (int stamp = graph.firstConcurrent(); stamp < end.stamp; stamp++) {
            Event access = graph.event(stamp);
            if (access.thread != end.thread
                    && access.node.bytes != 0
                    && frame.contains(access.node.action.access().address())) {
                Event exposure = Frames.exposureBefore(
                        graph, access, access.node.action.access().address());
                if (exposure != null
                        && end.equals(Frames.endOf(graph, exposure))
                        && !precedes(access, end, asBlock(end))) {
                    reportUseAfterReturn(access, end);
                    return;
                }
            }
        }
    }

    private static Block asBlock(Event end) {
        Range frame = ((Operation.LeaveFrame) end.operation()).frame();
        return new Block(frame.start(), Allocation.of(frame.bytes()), end.thread, 0, end.node.action.site);
    }

    private void reportUseAfterReturn(Event access, Event end) {
        report(places -> new Defect.UseAfterReturn(findings.names().location(access), places), access, end);
    }

    private void inspectUse(Event use) {
        Node node = use.node;
        while (!node.isRead) {
            node = node.previous();
        }
        Event read = graph.event(use.thread, node.index);
        if (execution.contents.isUnwritten(read)) {
            report(places -> new Defect.UninitialisedRead(findings.names().location(read), places), read);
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
