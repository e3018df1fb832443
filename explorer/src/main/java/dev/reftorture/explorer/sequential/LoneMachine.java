package dev.reftorture.explorer.sequential;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Stop;
import dev.reftorture.explorer.program.Wide;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs every phase of a program in turn, with memory of its own. It is far quicker than a search, and shows no trace. */
public final class LoneMachine extends StandaloneMachine {

    /** Hears of each access, allocation and free. */
    public interface Listener {
        void reached(Site site);

        void stored(long address, int size, long value);
    }

    private final Program program;
    private final Listener listener;
    private final LoneMemory memory;
    private int events;
    private Phase phase = Phase.SET_UP;
    private @Nullable Ending ending;
    private boolean mustStartAgain;

    public LoneMachine(Program program, Listener listener) {
        this.program = program;
        this.listener = listener;
        memory = new LoneMemory(program);
    }

    /** Returns how the run was cut short, if it was. */
    public Optional<Ending> run(Instance instance) {
        try {
            instance.setUp(this);
            phase = Phase.ACTOR;
            for (int actor = 0; actor < program.actors().size(); actor++) {
                instance.actor(actor, this);
            }
            phase = Phase.FINAL;
            instance.finish(this);
        } catch (Stop stop) {
            ending = requireNonNullElse(ending, Ending.UNSEEN);
        }
        return Optional.ofNullable(ending);
    }

    /** Whether the run was given up because the front end has learnt something, and another would get further. */
    public boolean mustStartAgain() {
        return mustStartAgain;
    }

    public int liveBlocks() {
        return memory.liveBlocks();
    }

    public boolean isInTheHeap(long address) {
        return program.heap().contains(address);
    }

    /** Writes with no event. */
    public void overwrite(long address, int size, long value) {
        int offset = Bytes.offsetInWord(address);
        if (size == Wide.BYTES) {
            overwrite(address, Long.BYTES, Wide.low(value));
            overwrite(address + Long.BYTES, Long.BYTES, Wide.high(value));
        } else if (offset + size > Long.BYTES) {
            overwrite(address, size / 2, value);
            overwrite(address + size / 2, size / 2, value >>> (Byte.SIZE * size / 2));
        } else {
            memory.write(address - offset, Bytes.insert(memory.read(address - offset), offset, size, value));
        }
    }

    /** Reads with no event. */
    public long peek(long address, int size) {
        int offset = Bytes.offsetInWord(address);
        if (size == Wide.BYTES) {
            return Wide.of(memory.read(address), memory.read(address + Long.BYTES));
        }
        return offset + size > Long.BYTES
                ? peek(address, size / 2) | peek(address + size / 2, size / 2) << (Byte.SIZE * size / 2)
                : Bytes.extract(memory.read(address - offset), offset, size);
    }

    @Override
    public long load(long address, int size, MemoryOrder order, Supplier<Site> site) {
        access(address, site);
        return peek(address, size);
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, Supplier<Site> site) {
        access(address, site);
        listener.stored(address, size, Bytes.truncate(value, size));
        overwrite(address, size, value);
    }

    @Override
    public long allocate(Allocation request, Supplier<Site> site) {
        event(site);
        long block = memory.allocate(request);
        if (block == 0) {
            giveUp("a heap that is full");
        }
        return block;
    }

    @Override
    public void free(long address, Supplier<Site> site) {
        event(site);
        if (address != 0 && !memory.free(address)) {
            fatal("a free of no block", site);
        }
    }

    @Override
    public long blockSize(long address, Supplier<Site> site) {
        return memory.sizeOf(address);
    }

    @Override
    public boolean isFreed(long address) {
        return isInTheHeap(address) && !memory.isInALiveBlock(address);
    }

    @Override
    public Phase phase() {
        return phase;
    }

    @Override
    public boolean shares(long word, Use use) {
        return phase != Phase.SET_UP;
    }

    @Override
    public int events() {
        return events;
    }

    @Override
    public void startAgain() {
        mustStartAgain = true;
        throw new Stop();
    }

    @Override
    protected RuntimeException end(Ending how, String why, Supplier<Site> site) {
        ending = requireNonNullElse(ending, how);
        throw new Stop();
    }

    private void access(long address, Supplier<Site> site) {
        event(site);
        if (isFreed(address)) {
            fatal("an access to no block", site);
        }
    }

    private void event(Supplier<Site> site) {
        if (ending != null) {
            throw new Stop();
        }
        events++;
        listener.reached(site.get());
    }
}
