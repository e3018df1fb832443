package dev.reftorture.explorer.graph;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.source.Operation;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The blocks of the execution at hand, and the first free of each address. */
public final class Heap {
    private final Range range;
    private final int actors;
    private final NavigableMap<Long, Block> blocks = new TreeMap<>();
    private final Map<Long, Event> allocations = new HashMap<>();
    private final Map<Long, Event> frees = new HashMap<>();

    Heap(Range range, int actors) {
        this.range = range;
        this.actors = actors;
    }

    public boolean covers(long address) {
        return range.contains(address);
    }

    public Collection<Block> blocks() {
        return blocks.values();
    }

    public @Nullable Block startingAt(long address) {
        return blocks.get(address);
    }

    public @Nullable Block containing(long address) {
        Map.Entry<Long, Block> entry = blocks.floorEntry(address);
        return entry != null && entry.getValue().contains(address) ? entry.getValue() : null;
    }

    public boolean isPrefix(long address) {
        Map.Entry<Long, Block> entry = blocks.higherEntry(address);
        return entry != null && entry.getValue().prefixContains(address);
    }

    public Event allocationOf(Block block) {
        return Objects.requireNonNull(allocations.get(block.address()));
    }

    public @Nullable Event freeOf(Block block) {
        return frees.get(block.address());
    }

    void add(Event event) {
        if (event.operation() instanceof Operation.Allocate(long address, Allocation request, int ordinal)) {
            int owner =
                    event.thread < actors ? event.thread : event.thread == actors ? Block.SET_UP : Block.FINAL_PHASE;
            allocations.put(address, event);
            blocks.put(address, new Block(address, request, owner, ordinal, event.node.action.site));
        } else if (event.operation() instanceof Operation.Free(long address)) {
            frees.putIfAbsent(address, event);
        }
    }

    void remove(Event event) {
        if (event.operation() instanceof Operation.Allocate allocate) {
            blocks.remove(allocate.address());
        } else if (event.operation() instanceof Operation.Free(long address)) {
            frees.remove(address, event);
        }
    }
}
