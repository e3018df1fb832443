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
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs every phase of a program in turn, with memory of its own. It is far quicker than a search, and shows no trace. */
public final class LoneMachine extends StandaloneMachine {
    private static final int GAP = 16;

    /** Hears of each access, allocation and free. */
    public interface Listener {
        void reached(Site site);

        void stored(long address, int size, long value);
    }

    private final Program program;
    private final Listener listener;
    private final Map<Long, Long> words = new HashMap<>();
    private final NavigableMap<Long, Allocation> blocks = new TreeMap<>();
    private long free;
    private int events;
    private Phase phase = Phase.SET_UP;
    private @Nullable Ending ending;
    private boolean mustStartAgain;

    public LoneMachine(Program program, Listener listener) {
        this.program = program;
        this.listener = listener;
        free = program.heap().start();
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
        return blocks.size();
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
            words.put(address - offset, Bytes.insert(word(address - offset), offset, size, value));
        }
    }

    /** Reads with no event. */
    public long peek(long address, int size) {
        int offset = Bytes.offsetInWord(address);
        if (size == Wide.BYTES) {
            return Wide.of(word(address), word(address + Long.BYTES));
        }
        return offset + size > Long.BYTES
                ? peek(address, size / 2) | peek(address + size / 2, size / 2) << (Byte.SIZE * size / 2)
                : Bytes.extract(word(address - offset), offset, size);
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
        long block =
                (free + GAP + request.prefixBytes() + request.alignment() - 1) & -Math.max(GAP, request.alignment());
        if (request.bytes() < 0 || !program.heap().contains(block + request.bytes())) {
            giveUp("a heap that is full");
        }
        free = block + request.bytes();
        blocks.put(block, request);
        return block;
    }

    @Override
    public void free(long address, Supplier<Site> site) {
        event(site);
        if (address != 0 && blocks.remove(address) == null) {
            fatal("a free of no block", site);
        }
    }

    @Override
    public long blockSize(long address, Supplier<Site> site) {
        Allocation block = blocks.get(address);
        return block == null ? -1 : block.bytes();
    }

    @Override
    public boolean isFreed(long address) {
        return isInTheHeap(address) && blockAround(address) == null;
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

    private long word(long address) {
        Long known = words.get(address);
        if (known != null) {
            return known;
        }
        Map.Entry<Long, Allocation> block = blockAround(address);
        return block == null ? program.initialWord(address) : block.getValue().zeroed() ? 0 : Allocation.UNDEFINED_WORD;
    }

    private Map.@Nullable Entry<Long, Allocation> blockAround(long address) {
        Map.Entry<Long, Allocation> block = blocks.floorEntry(address);
        return block != null && address - block.getKey() < block.getValue().bytes() ? block : null;
    }
}
