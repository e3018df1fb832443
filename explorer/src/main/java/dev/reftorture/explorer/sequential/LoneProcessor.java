package dev.reftorture.explorer.sequential;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.explorer.program.Site;
import java.util.function.Supplier;

/** The processor of the only thread, for which no dependency matters and no exclusive store fails. */
record LoneProcessor(Machine machine) implements Processor {
    @Override
    public Reads lastRead() {
        return Reads.NONE;
    }

    @Override
    public void dependsOn(Reads address, Reads data) {}

    @Override
    public void comparesWith(Reads expected) {}

    @Override
    public void branchOn(Reads condition) {}

    @Override
    public void mark(Trait trait) {}

    @Override
    public long loadExclusive(long address, int size, MemoryOrder order, Supplier<Site> site) {
        return machine.load(address, size, order, site);
    }

    @Override
    public boolean storeExclusive(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        machine.store(address, size, value, order, site);
        return true;
    }
}
