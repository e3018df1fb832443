package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Stop;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Sequential memory that shares no byte with the real one, and writes down each event with its line. */
final class RecordingMachine implements Machine {
    final List<String> events = new ArrayList<>();
    int eventsUntilStop = Integer.MAX_VALUE;

    private final Variables variables;
    private final Map<Long, Long> bytes = new HashMap<>();
    private final Map<Long, Long> blocks = new HashMap<>();
    private long next = Probe.HEAP.start() + 4096;

    RecordingMachine(ProbedLibrary library) {
        variables = library.variables;
    }

    long peek(long address, int size) {
        long value = 0;
        for (long at = address + size - 1; at >= address; at--) {
            value = value << 8 | bytes.getOrDefault(at, variables.initialWord(at & -8) >>> (8 * (at & 7)) & 0xff);
        }
        return value;
    }

    void poke(long address, int size, long value) {
        for (int index = 0; index < size; index++) {
            bytes.put(address + index, value >>> (8 * index) & 0xff);
        }
    }

    @Override
    public long load(long address, int size, MemoryOrder order, Supplier<Site> site) {
        record("load" + size + " " + order.id(), site);
        return peek(address, size);
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        record("store" + size + " " + order.id(), site);
        poke(address, size, value);
    }

    @Override
    public long readModifyWrite(
            Operator operator, long address, int size, long operand, MemoryOrder order, Supplier<Site> site) {
        record(operator.name() + size + " " + order.id(), site);
        long before = peek(address, size);
        poke(address, size, operator.apply(before, operand, size));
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
        record("compare" + size + " " + success.id() + " " + failure.id(), site);
        long seen = peek(address, size);
        boolean equal = (seen ^ expected) << (64 - 8 * size) == 0;
        poke(address, size, equal ? desired : seen);
        return new Exchange(equal, seen);
    }

    @Override
    public void fence(MemoryOrder order, Supplier<Site> site) {
        record("fence " + order.id(), site);
    }

    @Override
    public long allocate(Allocation request, Supplier<Site> site) {
        record("allocate " + request.bytes(), site);
        next += 4096;
        blocks.put(next, request.bytes());
        return next;
    }

    @Override
    public void free(long address, Supplier<Site> site) {
        record("free", site);
    }

    @Override
    public long blockSize(long address, Supplier<Site> site) {
        return blocks.getOrDefault(address, -1L);
    }

    @Override
    public void exemptFromLeaks(long address) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void lock(long address, Supplier<Site> site) {
        record("lock", site);
    }

    @Override
    public boolean tryLock(long address, Supplier<Site> site) {
        record("try lock", site);
        return true;
    }

    @Override
    public void unlock(long address, Supplier<Site> site) {
        record("unlock", site);
    }

    @Override
    public void fatal(String message, Supplier<Site> site) {
        record("fatal: " + message, site);
        throw new Stop();
    }

    @Override
    public void raise(String key, String sentence, Supplier<Site> site) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void cannotSee(String clause, Supplier<Site> site) {
        record("unseen: " + clause, site);
        throw new Stop();
    }

    @Override
    public void note(String text, Supplier<Site> site) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Processor processor() {
        throw new UnsupportedOperationException();
    }

    private void record(String event, Supplier<Site> site) {
        if (eventsUntilStop-- <= 0) {
            throw new Stop();
        }
        events.add(event + " @" + site.get().source().place());
    }

    @Override
    public Managed managed() {
        throw new UnsupportedOperationException("Native code keeps no objects of its own.");
    }
}
