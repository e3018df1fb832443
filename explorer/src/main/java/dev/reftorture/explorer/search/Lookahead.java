package dev.reftorture.explorer.search;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.source.Action;
import dev.reftorture.explorer.source.Feeder;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Answers an actor's reads while its code runs ahead of the search, so that it need not be run again for each.
 * The answer is the latest write, which the search tries anyway.
 */
final class Lookahead implements Feeder {
    private final Execution execution;
    private final Map<Location, Long> written = new HashMap<>();

    Lookahead(Execution execution) {
        this.execution = execution;
    }

    @Override
    public @Nullable Node feed(Node tip) {
        Action action = requireNonNull(tip.knownNext());
        if (!action.needsAnswer()) {
            Node node = tip.child();
            if (node.isWrite && action.location != null) {
                written.put(action.location, node.value);
            }
            return node;
        }
        Location location = action.location;
        if (location == null || action.order == MemoryOrder.UNORDERED || action.form == Form.EXCLUSIVE) {
            return null;
        }
        Long value = written.containsKey(location) ? written.get(location) : latest(location);
        return value == null || action.waitsOn(action.partOf(value)) ? null : tip.child(value, false);
    }

    /** Null in a block that the graph does not have yet. */
    private @Nullable Long latest(Location location) {
        return execution.graph.heap.covers(location.address())
                        && execution.graph.heap.containing(location.address()) == null
                ? null
                : location.word().read(location.address(), location.size(), execution.contents::latest);
    }
}
