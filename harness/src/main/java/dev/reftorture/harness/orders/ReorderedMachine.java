package dev.reftorture.harness.orders;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.result.AtomicSite.Kind;
import java.util.function.Supplier;

/** Passes each call on, with the order that the program has for its site. */
record ReorderedMachine(Machine machine, Reordered program) implements Machine {
    @Override
    public long load(long address, int size, MemoryOrder order, Supplier<Site> site) {
        return machine.load(address, size, replace(order, Kind.LOAD, site), site);
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        machine.store(address, size, value, replace(order, Kind.STORE, site), site);
    }

    @Override
    public long readModifyWrite(
            Operator operator, long address, int size, long operand, MemoryOrder order, Supplier<Site> site) {
        MemoryOrder replaced = replace(order, Kind.READ_MODIFY_WRITE, site);
        return machine.readModifyWrite(operator, address, size, operand, replaced, site);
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
        Setting set = program.settingAt(site.get(), Kind.COMPARE_EXCHANGE, new Setting(success, failure));
        return machine.compareExchange(address, size, expected, desired, set.order(), set.onFailure(), weak, site);
    }

    @Override
    public void fence(MemoryOrder order, Supplier<Site> site) {
        machine.fence(replace(order, Kind.FENCE, site), site);
    }

    private MemoryOrder replace(MemoryOrder order, Kind kind, Supplier<Site> site) {
        return order == MemoryOrder.PLAIN
                ? order
                : program.settingAt(site.get(), kind, Setting.of(order)).order();
    }

    @Override
    public long allocate(Allocation request, Supplier<Site> site) {
        return machine.allocate(request, site);
    }

    @Override
    public void free(long address, Supplier<Site> site) {
        machine.free(address, site);
    }

    @Override
    public long blockSize(long address, Supplier<Site> site) {
        return machine.blockSize(address, site);
    }

    @Override
    public void exemptFromLeaks(long address) {
        machine.exemptFromLeaks(address);
    }

    @Override
    public void lock(long address, Supplier<Site> site) {
        machine.lock(address, site);
    }

    @Override
    public boolean tryLock(long address, Supplier<Site> site) {
        return machine.tryLock(address, site);
    }

    @Override
    public void unlock(long address, Supplier<Site> site) {
        machine.unlock(address, site);
    }

    @Override
    public void fatal(String message, Supplier<Site> site) {
        machine.fatal(message, site);
    }

    @Override
    public void raise(String key, String sentence, Supplier<Site> site) {
        machine.raise(key, sentence, site);
    }

    @Override
    public void cannotSee(String clause, Supplier<Site> site) {
        machine.cannotSee(clause, site);
    }

    @Override
    public void note(String text, Supplier<Site> site) {
        machine.note(text, site);
    }

    @Override
    public Processor processor() {
        return machine.processor();
    }
}
