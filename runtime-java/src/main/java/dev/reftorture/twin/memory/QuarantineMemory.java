package dev.reftorture.twin.memory;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.runtime.Ledger;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.Stream;

/**
 * The twin of {@code quarantine.c}: a broken variant must yield an outcome and not a dead JVM. A freed block is poisoned
 * and stays mapped until later frees have pushed it out, and a fatal error is tallied in the block's {@link Ledger}.
 */
public record QuarantineMemory(Memory inner, List<Ring> rings) implements ForwardingMemory {
    /** Twelve blocks for each state that jcstress keeps alive at once. */
    public static final int STRESS_CAPACITY = 1 << 17;

    /** Actors that shared one ring would spend half of their time on its cache lines. */
    private static final int STRESS_RINGS = 4;

    /** The latest blocks that some threads have freed. The number of frees comes before them, so that no other ring's lies near it. */
    record Ring(AtomicLongArray slots) {
        /** Returns the block that this one pushes out, or 0. */
        long hold(long block) {
            return slots.getAndSet(1 + Math.floorMod(slots.getAndIncrement(0), slots.length() - 1), block);
        }
    }

    public QuarantineMemory(Memory inner, int rings, int capacityOfEach) {
        this(
                inner,
                Stream.generate(() -> new Ring(new AtomicLongArray(1 + capacityOfEach)))
                        .limit(rings)
                        .toList());
    }

    public static QuarantineMemory forStress(Memory inner) {
        return new QuarantineMemory(inner, STRESS_RINGS, STRESS_CAPACITY);
    }

    @Override
    public long allocate(long bytes) {
        long ledger = inner.allocate(Ledger.BYTES + bytes);
        if (ledger == 0) {
            return 0;
        }
        long block = ledger + Ledger.BYTES;
        for (long entry = ledger; entry < block; entry += Long.BYTES) {
            inner.store(entry, 0, Order.PLAIN);
        }
        inner.store(Ledger.GUARDED_BYTES.addressIn(block), bytes, Order.PLAIN);
        return block;
    }

    @Override
    public void free(long block) {
        if (Ledger.FREES.add(inner, block, 1) != 0) {
            return;
        }
        long bytes = Ledger.GUARDED_BYTES.read(inner, block);
        for (long at = Ledger.FIRST_POISONED_BYTE; at < bytes; at += Long.BYTES) {
            inner.store(block + at, Ledger.POISON, Order.RELAXED);
        }
        long oldest = rings.get(Math.floorMod(Thread.currentThread().threadId(), rings.size()))
                .hold(block);
        if (oldest != 0) {
            inner.free(oldest - Ledger.BYTES);
        }
    }

    @Override
    public void fatal(String cause, long block) {
        Ledger.recordFatal(inner, cause, block);
    }
}
