package dev.reftorture.subjects.memory;

import dev.reftorture.api.Memory;
import dev.reftorture.api.Order;
import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.runtime.Ledger;
import java.util.function.Supplier;

/**
 * The explorer's {@link Memory}. Each access has exactly the order that the code names, not the stronger one that Java
 * gives it on hardware.
 *
 * @param machine that of the thread which is running now
 * @param site where that thread is
 * @param keepsLedger whether each block has a {@link Ledger} in front of it
 */
public record ExploredMemory(Supplier<Machine> machine, Supplier<Site> site, boolean keepsLedger) implements Memory {
    public ExploredMemory(Supplier<Machine> machine, boolean keepsLedger) {
        this(machine, JavaSite::here, keepsLedger);
    }

    @Override
    public long load(long address, Order order) {
        return machine.get().load(address, Long.BYTES, explored(order), site);
    }

    @Override
    public void store(long address, long value, Order order) {
        machine.get().store(address, Long.BYTES, value, explored(order), site);
    }

    @Override
    public long getAndAdd(long address, long delta, Order order) {
        return machine.get().readModifyWrite(Operator.ADD, address, Long.BYTES, delta, explored(order), site);
    }

    @Override
    public long compareAndExchange(long address, long expected, long desired, Order order) {
        MemoryOrder success = explored(order);
        return machine.get()
                .compareExchange(address, Long.BYTES, expected, desired, success, success.onFailure(), false, site)
                .seen();
    }

    @Override
    public void fence(Order order) {
        machine.get().fence(explored(order), site);
    }

    @Override
    public long allocate(long bytes) {
        return machine.get()
                .allocate(new Allocation(bytes, BLOCK_ALIGNMENT, false, keepsLedger ? Ledger.BYTES : 0), site);
    }

    @Override
    public void free(long block) {
        if (keepsLedger) {
            Ledger.FREES.add(this, block, 1);
        }
        machine.get().free(block, site);
    }

    @Override
    public void fatal(String cause, long block) {
        machine.get().fatal(cause, site);
    }

    private static MemoryOrder explored(Order order) {
        return switch (order) {
            case PLAIN -> MemoryOrder.PLAIN;
            case RELAXED -> MemoryOrder.RELAXED;
            case ACQUIRE -> MemoryOrder.ACQUIRE;
            case RELEASE -> MemoryOrder.RELEASE;
            case ACQ_REL -> MemoryOrder.ACQ_REL;
            case SEQ_CST -> MemoryOrder.SEQ_CST;
        };
    }
}
