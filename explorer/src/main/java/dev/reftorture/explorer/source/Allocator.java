package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.result.Limit;
import org.jspecify.annotations.Nullable;

/** Hands out one thread's share of the heap, and never the same address twice. */
final class Allocator {
    /** Unused bytes between blocks, so that a small overrun hits no neighbour. */
    private static final int GAP = 16;

    private final long half;
    private final long start;

    /** Blocks with a prefix have their own half, so that an address is bookkeeping on every path or on none. */
    private final long[] used = new long[2];

    private int blocks;

    Allocator(Range share) {
        start = share.start();
        half = share.bytes() / 2;
    }

    Allocator(Allocator other) {
        start = other.start;
        half = other.half;
        continueFrom(other);
    }

    void continueFrom(Allocator earlier) {
        System.arraycopy(earlier.used, 0, used, 0, used.length);
        blocks = earlier.blocks;
    }

    /** Returns null if the share is used up. */
    Operation.@Nullable Allocate allocate(Allocation request) {
        if (request.bytes() < 0 || request.bytes() > half || request.alignment() > half) {
            return null;
        }
        int side = request.prefixBytes() > 0 ? 1 : 0;
        long base = start + side * half;
        long alignment = Math.max(GAP, request.alignment());
        long address = (base + used[side] + GAP + request.prefixBytes() + alignment - 1) & -alignment;
        if (address + request.bytes() > base + half) {
            return null;
        }
        used[side] = address + request.bytes() - base;
        return new Operation.Allocate(address, request, blocks++);
    }

    Limit exhausted() {
        return new Limit(Limit.Kind.HEAP, "A thread reached the bound of " + half + " allocated bytes.");
    }
}
