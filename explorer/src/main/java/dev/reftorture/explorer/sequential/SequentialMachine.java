package dev.reftorture.explorer.sequential;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Site;
import java.util.function.Supplier;

/** With one thread no order matters, so every update and every lock is a load and a store. */
public abstract class SequentialMachine implements Machine {
    /** The thread asks for a mutex that is locked. */
    protected abstract void waitForEver(long mutex, Supplier<Site> site);

    @Override
    public long readModifyWrite(
            Operator operator, long address, int size, long operand, MemoryOrder order, Supplier<Site> site) {
        long before = load(address, size, order.onFailure(), site);
        store(address, size, operator.apply(before, operand, size), order.forItsWrite(), site);
        return before;
    }

    @Override
    public Exchange compareExchange(
            long address,
            int size,
            long expected,
            long desired,
            MemoryOrder success,
            MemoryOrder failure,
            boolean weak,
            Supplier<Site> site) {
        long seen = load(address, size, failure, site);
        boolean same = seen == Bytes.truncate(expected, size);
        if (same) {
            store(address, size, desired, success.forItsWrite(), site);
        }
        return new Exchange(same, seen);
    }

    @Override
    public void fence(MemoryOrder order, Supplier<Site> site) {}

    @Override
    public void lock(long address, Supplier<Site> site) {
        if (!tryLock(address, site)) {
            waitForEver(address, site);
        }
    }

    @Override
    public boolean tryLock(long address, Supplier<Site> site) {
        return compareExchange(address, Integer.BYTES, 0, 1, MemoryOrder.ACQUIRE, MemoryOrder.RELAXED, false, site)
                .succeeded();
    }

    @Override
    public void unlock(long address, Supplier<Site> site) {
        store(address, Integer.BYTES, 0, MemoryOrder.RELEASE, site);
    }

    @Override
    public Processor processor() {
        return new LoneProcessor(this);
    }
}
