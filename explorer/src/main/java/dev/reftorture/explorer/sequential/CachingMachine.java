package dev.reftorture.explorer.sequential;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a phase that runs alone and makes many calls. Of its accesses to one place, only the first read, the
 * first write and the last write become events. Those are plain, since no order matters to such a phase.
 */
public final class CachingMachine extends SequentialMachine {
    /** No loop is looked for in here, so this ends one that never would. */
    private static final long MOST_ACCESSES = 50_000_000;

    private static final class Entry {
        final int size;
        long value;
        boolean written;

        /** Of a write that the machine has yet to get. */
        @Nullable
        Site pending;

        Entry(int size) {
            this.size = size;
        }
    }

    private final Machine machine;
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private long accesses;

    public CachingMachine(Machine machine) {
        this.machine = machine;
    }

    /** Call at the end of the phase. */
    public void flush() {
        evict(entries);
    }

    @Override
    public long load(long address, int size, MemoryOrder order, Supplier<Site> site) {
        Entry entry = entryAt(address, size);
        if (entry == null) {
            entry = new Entry(size);
            entry.value = machine.load(address, size, MemoryOrder.PLAIN, site);
            entries.put(address, entry);
        }
        return entry.value;
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        Entry entry = entryAt(address, size);
        if (entry == null) {
            entry = new Entry(size);
            entries.put(address, entry);
        }
        entry.value = Bytes.truncate(value, size);

        if (entry.written) {
            entry.pending = site.get();
        } else {
            machine.store(address, size, value, MemoryOrder.PLAIN, site);
            entry.written = true;
        }
    }

    @Override
    public long allocate(Allocation request, Supplier<Site> site) {
        return machine.allocate(request, site);
    }

    /** What follows a free must reach the machine, to be seen as a use after it. */
    @Override
    public void free(long address, Supplier<Site> site) {
        evict(entries.subMap(address, address + Math.max(0, blockSize(address, site))));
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
    protected void waitForEver(long mutex, Supplier<Site> site) {
        flush();
        machine.lock(mutex, site);
    }

    @Override
    public void abort(String message, Supplier<Site> site) {
        flush();
        machine.abort(message, site);
    }

    @Override
    public void fatal(String message, Supplier<Site> site) {
        flush();
        machine.fatal(message, site);
    }

    @Override
    public void raise(String key, String sentence, Supplier<Site> site) {
        flush();
        machine.raise(key, sentence, site);
    }

    @Override
    public void cannotSee(String clause, Supplier<Site> site) {
        machine.cannotSee(clause, site);
    }

    @Override
    public void passOver(String clause, Supplier<Site> site) {
        machine.passOver(clause, site);
    }

    @Override
    public void note(String text, Supplier<Site> site) {
        flush();
        machine.note(text, site);
    }

    @Override
    public Managed managed() {
        return machine.managed();
    }

    /** Where there is none, whatever overlaps the place has been written back. */
    private @Nullable Entry entryAt(long address, int size) {
        if (++accesses > MOST_ACCESSES) {
            managed().giveUp("One thread made " + MOST_ACCESSES / 1_000_000 + " million accesses while it ran alone.");
        }
        Entry entry = entries.get(address);
        if (entry != null && entry.size == size) {
            return entry;
        }
        Map.Entry<Long, Entry> before = entries.lowerEntry(address);
        evict(entries.subMap(
                before != null && before.getKey() + before.getValue().size > address ? before.getKey() : address,
                address + size));
        return null;
    }

    private void evict(Map<Long, Entry> some) {
        some.forEach((address, entry) -> {
            Site site = entry.pending;
            if (site != null) {
                machine.store(address, entry.size, entry.value, MemoryOrder.PLAIN, () -> site);
            }
        });
        some.clear();
    }
}
