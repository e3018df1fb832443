package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.sequential.StandaloneMachine;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Words;
import java.util.function.Supplier;

/** Memory while the libraries start. There is one thread, so every access simply happens. */
final class LoadTimeMachine extends StandaloneMachine {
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
    protected RuntimeException end(Ending how, String why, Supplier<Site> site) {
        return new Failure(why, site);
    }

    /** A library that starts is used to finding that a file or a system call is missing. */
    @Override
    public void passOver(String clause, Supplier<Site> site) {
        caveats.addRefused(clause.replace(Place.CANNOT_SEE, ""));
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
    public int events() {
        return 0;
    }

    @Override
    public boolean isFreed(long address) {
        return false;
    }

    @Override
    public void startAgain() {
        throw new UnsupportedOperationException("There is no search at load time.");
    }
}
