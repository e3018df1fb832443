package dev.reftorture.explorer.sequential;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Wide;
import java.util.LinkedHashMap;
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

    private record Part(int offset, int size) {}

    /** The value of one place. Narrower accesses inside it use it too, as where two counts are read together. */
    private static final class Entry {
        final int size;
        long value;
        /** The parts that have been written, each with the site of any write that the machine has yet to get. */
        final Map<Part, @Nullable Site> written = new LinkedHashMap<>();

        Entry(int size) {
            this.size = size;
        }

        long read(Part part) {
            return part.size == size ? value : Bytes.extract(value, part.offset, part.size);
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
        Map.Entry<Long, Entry> around = entryAround(address, size);
        if (around != null) {
            return around.getValue().read(new Part((int) (address - around.getKey()), size));
        }
        Entry entry = new Entry(size);
        entry.value = machine.load(address, size, MemoryOrder.PLAIN, site);
        entries.put(address, entry);
        return entry.value;
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        Map.Entry<Long, Entry> around = entryAround(address, size);
        Entry entry = around == null ? entries.computeIfAbsent(address, _ -> new Entry(size)) : around.getValue();
        Part part = new Part(around == null ? 0 : (int) (address - around.getKey()), size);
        entry.value =
                size == entry.size ? Bytes.truncate(value, size) : Bytes.insert(entry.value, part.offset, size, value);
        if (entry.written.containsKey(part)) {
            entry.written.put(part, site.get());
        } else {
            machine.store(address, size, value, MemoryOrder.PLAIN, site);
            entry.written.put(part, null);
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
    private Map.@Nullable Entry<Long, Entry> entryAround(long address, int size) {
        if (++accesses > MOST_ACCESSES) {
            managed().giveUp("One thread made " + MOST_ACCESSES / 1_000_000 + " million accesses while it ran alone.");
        }
        Map.Entry<Long, Entry> before = entries.floorEntry(address);
        if (before != null
                && (before.getValue().size == Wide.BYTES
                        ? before.getKey() == address && size == Wide.BYTES
                        : address + size <= before.getKey() + before.getValue().size)) {
            return before;
        }
        evict(entries.subMap(
                before != null && before.getKey() + before.getValue().size > address ? before.getKey() : address,
                address + size));
        return null;
    }

    private void evict(Map<Long, Entry> some) {
        some.forEach((address, entry) -> entry.written.forEach((part, site) -> {
            if (site != null) {
                machine.store(address + part.offset, part.size, entry.read(part), MemoryOrder.PLAIN, () -> site);
            }
        }));
        some.clear();
    }
}
