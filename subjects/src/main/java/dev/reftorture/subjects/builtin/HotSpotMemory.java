package dev.reftorture.subjects.builtin;

import dev.reftorture.aarch64.Build;
import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.subjects.memory.ExploredMemory;
import dev.reftorture.subjects.memory.JavaSite;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The instructions that HotSpot's C2 emits on AArch64 for the access modes of the twin's {@code NativeMemory}.
 * docs/probe.md has the table. The twin branches on each atomic that it loads from a header. No other load has a
 * dependency, so a payload read that is only recorded can be overtaken.
 */
public final class HotSpotMemory implements Memory {
    private final ExploredMemory named;
    private final Build build;
    private final NavigableSet<Long> blocks = new TreeSet<>();

    public HotSpotMemory(ExploredMemory named, Build build) {
        this.named = named;
        this.build = build;
    }

    /** Forgets the blocks of the run before. */
    public void restart() {
        blocks.clear();
    }

    @Override
    public long load(long address, Order order) {
        boolean bare = order == Order.PLAIN || order == Order.RELAXED;
        long value = named.load(address, bare ? order : Order.ACQUIRE);
        if (order != Order.PLAIN && isInHeader(address)) {
            processor().branchOn(processor().lastRead());
        }
        return value;
    }

    @Override
    public void store(long address, long value, Order order) {
        switch (order) {
            case PLAIN, RELAXED -> named.store(address, value, order);
            case RELEASE -> {
                named.fence(Order.SEQ_CST);
                named.store(address, value, Order.RELAXED);
            }
            default -> named.store(address, value, Order.RELEASE);
        }
    }

    @Override
    public long getAndAdd(long address, long delta, Order order) {
        if (isInLedger(address)) {
            // Keeping the books must lend the runtime no ordering.
            return named.getAndAdd(address, delta, order);
        }
        if (build != Build.EXCLUSIVE_PAIRS) {
            return named.getAndAdd(address, delta, Order.ACQ_REL);
        }
        long old;
        do {
            old = loadExclusive(address);
        } while (!storeExclusive(address, old + delta, processor().lastRead()));
        return old;
    }

    @Override
    public long compareAndExchange(long address, long expected, long desired, Order order) {
        if (build != Build.EXCLUSIVE_PAIRS) {
            return named.compareAndExchange(address, expected, desired, Order.ACQ_REL);
        }
        long seen;
        do {
            seen = loadExclusive(address);
            processor().branchOn(processor().lastRead());
        } while (seen == expected && !storeExclusive(address, desired, Reads.NONE));
        return seen;
    }

    @Override
    public void fence(Order order) {
        if (order != Order.PLAIN && order != Order.RELAXED) {
            named.fence(order == Order.ACQUIRE ? Order.ACQUIRE : Order.SEQ_CST);
        }
    }

    @Override
    public long allocate(long bytes) {
        long block = named.allocate(bytes);
        blocks.add(block);
        return block;
    }

    @Override
    public void free(long block) {
        named.free(block);
    }

    @Override
    public void fatal(String cause, long block) {
        named.fatal(cause, block);
    }

    private long loadExclusive(long address) {
        return processor().loadExclusive(address, Long.BYTES, MemoryOrder.ACQUIRE, JavaSite::here);
    }

    private boolean storeExclusive(long address, long value, Reads data) {
        processor().dependsOn(Reads.NONE, data);
        processor().mark(Processor.Trait.RETRIED);
        return processor().storeExclusive(address, Long.BYTES, value, MemoryOrder.RELEASE, JavaSite::here);
    }

    private boolean isInHeader(long address) {
        Long block = blocks.floor(address);
        return block != null && address - block < Header.BYTES;
    }

    private boolean isInLedger(long address) {
        Long block = blocks.higher(address);
        return block != null && block - address <= Ledger.BYTES;
    }

    private Processor processor() {
        return named.machine().get().processor();
    }
}
