package dev.reftorture.explorer.model;

import dev.reftorture.explorer.graph.Event;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Node;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A memory model, as far as the search does not already see to it. The search keeps read-modify-writes atomic, and
 * keeps each location coherent with {@link #mustObserve}.
 */
public interface MemoryModel {
    /**
     * Whether the thread that has reached {@code latest} can no longer go back behind the access in coherence order.
     *
     * @param load its next action, if that only reads
     */
    boolean mustObserve(Graph graph, Event access, Event latest, @Nullable Action load);

    /**
     * Whether the execution is still allowed with this access. Asked only where the access comes before another event,
     * since one that comes last in every relation closes no cycle.
     */
    boolean allows(Graph graph, Event access);

    /** Whether an actor's access to a block is sure to be over when another actor frees that block. */
    boolean precedesFree(Graph graph, Event access, Event free, Block block);

    /**
     * {@link #precedesFree} for many accesses. It holds until the graph changes, or the model is asked something else.
     */
    default Predicate<Event> beforeFree(Graph graph, Event free, Block block) {
        return access -> precedesFree(graph, access, free, block);
    }

    default boolean forbidsRaces() {
        return false;
    }

    default boolean failsSpuriously() {
        return true;
    }

    /** Whether the write can take effect before an earlier read of its own thread has its value. */
    default boolean overtakes(Node write, Node read) {
        return false;
    }

    /** Whether the write may owe its value, or its existence, to a read whose value is still a guess. */
    default boolean restsOnGuess(Graph graph, Event write) {
        return graph.guesses() > 0;
    }

    default boolean buffersLoads() {
        return false;
    }
}
