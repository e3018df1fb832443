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
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Words;
import java.util.List;
import java.util.function.Supplier;

/** Memory while the libraries start. There is one thread, so every access simply happens. */
final class LoadTimeMachine implements Machine, Managed {
    /** Each block's size is in the word before it. */
    private static final int HEADER_BYTES = 16;

    /** The libraries cannot start. The message is a clause with its place. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(String clause, Supplier<Site> site) {
            super(clause.replace(Place.CANNOT_SEE, "") + " at "
                    + site.get().source().place());
        }
    }

    private final Words memory;
    private final Caveats caveats;
    private long free = Layout.LIBRARY_HEAP.start();

    LoadTimeMachine(Words memory, Caveats caveats) {
        this.memory = memory;
        this.caveats = caveats;
    }

    static long sizeOf(long block, Words memory) {
        return memory.word(block - Long.BYTES);
    }

    @Override
    public long load(long address, int size, MemoryOrder order, Supplier<Site> site) {
        return size == Wide.BYTES
                ? Wide.of(memory.word(address), memory.word(address + Long.BYTES))
                : memory.read(address, size);
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        if (size == Wide.BYTES) {
            memory.write(address + Long.BYTES, Long.BYTES, Wide.high(value));
        }
        memory.write(address, Math.min(size, Long.BYTES), size == Wide.BYTES ? Wide.low(value) : value);
    }

    @Override
    public long readModifyWrite(
            Operator operator, long address, int size, long operand, MemoryOrder order, Supplier<Site> site) {
        long before = load(address, size, order, site);
        store(address, size, operator.apply(before, operand, size), order, site);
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
        boolean same = seen == Operator.EXCHANGE.apply(0, expected, size);
        store(address, size, same ? desired : seen, success, site);
        return new Exchange(same, seen);
    }

    @Override
    public void fence(MemoryOrder order, Supplier<Site> site) {}

    @Override
    public long allocate(Allocation request, Supplier<Site> site) {
        long block = (free + HEADER_BYTES + request.alignment() - 1) & -request.alignment();
        if (block + request.bytes() - Layout.LIBRARY_HEAP.start() > Layout.LIBRARY_HEAP.bytes() / 2) {
            return 0;
        }
        free = block + request.bytes();
        memory.write(block - Long.BYTES, Long.BYTES, request.bytes());
        return block;
    }

    @Override
    public void free(long address, Supplier<Site> site) {}

    @Override
    public long blockSize(long address, Supplier<Site> site) {
        return sizeOf(address, memory);
    }

    @Override
    public void exemptFromLeaks(long address) {}

    @Override
    public void lock(long address, Supplier<Site> site) {
        if (!tryLock(address, site)) {
            blockOnEventsSince(0, site);
        }
    }

    @Override
    public boolean tryLock(long address, Supplier<Site> site) {
        return readModifyWrite(Operator.EXCHANGE, address, Integer.BYTES, 1, MemoryOrder.ACQUIRE, site) == 0;
    }

    @Override
    public void unlock(long address, Supplier<Site> site) {
        memory.write(address, Integer.BYTES, 0);
    }

    @Override
    public void fatal(String message, Supplier<Site> site) {
        throw new Failure(message, site);
    }

    @Override
    public void raise(String key, String sentence, Supplier<Site> site) {
        throw new Failure(sentence, site);
    }

    @Override
    public void cannotSee(String clause, Supplier<Site> site) {
        throw new Failure(clause, site);
    }

    /** A library that starts is used to finding that a file or a system call is missing. */
    @Override
    public void passOver(String clause, Supplier<Site> site) {
        caveats.addRefused(clause.replace(Place.CANNOT_SEE, ""));
    }

    @Override
    public void note(String text, Supplier<Site> site) {}

    @Override
    public Processor processor() {
        return new LoneProcessor(this);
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
        return false;
    }

    @Override
    public long loadFrozen(long address, int size, MemoryOrder order, List<Freeze> freezes, Supplier<Site> site) {
        return load(address, size, order, site);
    }

    @Override
    public Setting choose(AtomicSite site) {
        throw new UnsupportedOperationException("No order is replaced at load time.");
    }

    @Override
    public int events() {
        return 0;
    }

    @Override
    public void blockOnEventsSince(int events, Supplier<Site> site) {
        throw new Failure("a wait for another thread", site);
    }

    @Override
    public void giveUp(String sentence) {
        throw new Failure(sentence, () -> SourceLine.NONE);
    }

    @Override
    public void startAgain() {
        throw new UnsupportedOperationException("There is no search at load time.");
    }

    @Override
    public int largeness() {
        return 0;
    }

    @Override
    public void setAside() {
        throw new UnsupportedOperationException("There is no search at load time.");
    }

    @Override
    public Threads threads() {
        throw new UnsupportedOperationException("There is one thread at load time.");
    }
}
