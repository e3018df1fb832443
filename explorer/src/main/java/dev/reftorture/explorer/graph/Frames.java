package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.source.Operation;
import org.jspecify.annotations.Nullable;

/** The stack frames that threads have shown to others. One address serves many frames in turn. */
public final class Frames {
    private Frames() {}

    /** The exposure that an access by another thread goes back to: the latest that leads to it. */
    public static @Nullable Event exposureBefore(Graph graph, Event access, long address) {
        Event latest = null;
        for (Event event : graph.listed()) {
            if (exposes(event, address) && graph.leadsTo(event, access)) {
                latest = event;
            }
        }
        return latest;
    }

    /** The same for the stack's owner, who may use a variable before any other thread knows of it. */
    public static @Nullable Event exposureAround(Graph graph, Event access, long address) {
        for (Event event : graph.listed()) {
            if (exposes(event, address)) {
                Event end = endOf(graph, event);
                if (end == null || end.stamp > access.stamp) {
                    return event;
                }
            }
        }
        return null;
    }

    public static @Nullable Event endOf(Graph graph, Event exposure) {
        Operation end = new Operation.LeaveFrame(((Operation.ExposeFrame) exposure.operation()).frame());
        for (Event event : graph.listed()) {
            if (event.stamp > exposure.stamp && event.operation().equals(end)) {
                return event;
            }
        }
        return null;
    }

    private static boolean exposes(Event event, long address) {
        return event.operation() instanceof Operation.ExposeFrame exposure
                && exposure.frame().contains(address);
    }
}
