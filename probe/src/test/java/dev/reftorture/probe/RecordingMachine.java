package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Stop;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Sequential memory for a phase that runs alone, which writes down each event with its line. */
public final class RecordingMachine implements Machine, Managed {
    public final List<String> events = new ArrayList<>();
    int eventsUntilStop = Integer.MAX_VALUE;

    private final boolean records;
    private final Words memory;
    private final Map<Long, Long> blocks = new HashMap<>();
    private long next = Layout.HEAP.start() + 4096;

    public RecordingMachine(ProbedLibrary library) {
        this(library, true);
    }

    private RecordingMachine(ProbedLibrary library, boolean records) {
        this.records = records;
        memory = new Words(word -> Layout.HEAP.contains(word) ? 0 : library.initialWord(word));
    }

    /** One that writes nothing down, for a test that makes millions of events. */
    public static RecordingMachine silent(ProbedLibrary library) {
        return new RecordingMachine(library, false);
    }

    public long peek(long address, int size) {
        return size == Wide.BYTES
                ? Wide.of(memory.word(address), memory.word(address + Long.BYTES))
                : memory.read(address, size);
    }

    public void poke(long address, int size, long value) {
        if (size == Wide.BYTES) {
            memory.write(address, Long.BYTES, Wide.low(value));
            memory.write(address + Long.BYTES, Long.BYTES, Wide.high(value));
        } else {
            memory.write(address, size, value);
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
        boolean equal = seen == Operator.EXCHANGE.apply(0, expected, size);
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
    public void passOver(String clause, Supplier<Site> site) {
        record("passed over: " + clause, site);
    }

    @Override
    public void note(String text, Supplier<Site> site) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Processor processor() {
        throw new UnsupportedOperationException();
    }

    @Override
    public Managed managed() {
        return this;
    }

    @Override
    public Phase phase() {
        return Phase.SET_UP;
    }

    @Override
    public boolean shares(long word, Use use) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long loadFrozen(long address, int size, MemoryOrder order, List<Freeze> freezes, Supplier<Site> site) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Setting choose(AtomicSite site) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int events() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void blockOnEventsSince(int events, Supplier<Site> site) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void giveUp(String sentence) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void startAgain() {
        throw new UnsupportedOperationException();
    }

    private void record(String event, Supplier<Site> site) {
        if (eventsUntilStop-- <= 0) {
            throw new Stop();
        }
        if (records) {
            events.add(event + " @" + site.get().source().place());
        }
    }

    @Override
    public int largeness() {
        return 0;
    }

    @Override
    public void setAside() {
        throw new UnsupportedOperationException();
    }

    @Override
    public dev.reftorture.explorer.program.Threads threads() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isFreed(long address) {
        throw new UnsupportedOperationException();
    }
}
