package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Fences;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Processor.Trait;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Stop;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plays one thread's operations on its tape, each with the dependencies that the code has stated. */
final class Pipeline implements Processor {
    private final Tape tape;
    private final boolean tracksDependencies;
    private final Fences fences;

    /** A dependency passes through a store and the same thread's later load. */
    private final Map<Long, Reads> stored = new HashMap<>();

    private SourceLine line = SourceLine.NONE;
    private int events;
    private Reads address = Reads.NONE;
    private Reads data = Reads.NONE;
    private Reads compared = Reads.NONE;
    private Reads control = Reads.NONE;
    private Reads earlierAddress = Reads.NONE;
    private Reads lastRead = Reads.NONE;
    private Set<Trait> traits = Set.of();
    private Operation.@Nullable Read monitored;

    Pipeline(Tape tape, boolean tracksDependencies, Fences fences) {
        this.fences = fences;
        this.tape = tape;
        this.tracksDependencies = tracksDependencies;
    }

    Pipeline(Pipeline other) {
        this(other.tape, other.tracksDependencies, other.fences);
        continueFrom(other);
    }

    void continueFrom(Pipeline earlier) {
        stored.putAll(earlier.stored);
        line = earlier.line;
        events = earlier.events;
        address = earlier.address;
        data = earlier.data;
        compared = earlier.compared;
        control = earlier.control;
        earlierAddress = earlier.earlierAddress;
        lastRead = earlier.lastRead;
        traits = earlier.traits;
        monitored = earlier.monitored;
    }

    Node play(Operation operation, Supplier<Site> site) {
        if (!fences.isEmpty()) {
            moveTo(site.get().source());
        }
        Dependencies dependencies = tracksDependencies || !traits.isEmpty()
                ? new Dependencies(address, data, compared, control, earlierAddress, traits)
                : Dependencies.NONE;
        Node node = tape.play(operation, dependencies, site);
        events++;
        if (tracksDependencies && node.isAccess()) {
            follow(node);
        }
        if (!node.awaitsWrite) {
            earlierAddress = earlierAddress.and(address);
            address = Reads.NONE;
            data = Reads.NONE;
            compared = Reads.NONE;
            traits = Set.of();
        }
        return node;
    }

    /** Plays a remark, and keeps what has been stated for the access that follows. */
    void playAside(Operation operation, Supplier<Site> site) {
        tape.play(operation, Dependencies.NONE, site);
        events++;
    }

    int events() {
        return events;
    }

    Stop stop() {
        return tape.stop();
    }

    private void moveTo(SourceLine next) {
        if (!next.equals(line) && fences.acquireAfter().contains(line)) {
            playAside(new Operation.Fence(MemoryOrder.ACQUIRE), () -> SourceLine.NONE);
        }
        if (!next.equals(line) && fences.releaseBefore().contains(next)) {
            playAside(new Operation.Fence(MemoryOrder.RELEASE), () -> SourceLine.NONE);
        }
        line = next;
    }

    private void follow(Node access) {
        long place = access.action.access().address();
        if (access.isWrite) {
            Reads sources = access.action.form == Form.UPDATE ? data.and(lastRead) : data;
            stored.compute(place, (_, _) -> sources.isEmpty() ? null : sources);
        } else if (access.action.form != Form.MERGE) {
            lastRead = new Reads(BigInteger.ONE.shiftLeft(access.index)).and(stored.getOrDefault(place, Reads.NONE));
        }
    }

    @Override
    public Reads lastRead() {
        return lastRead;
    }

    @Override
    public void dependsOn(Reads addressSources, Reads dataSources) {
        address = addressSources;
        data = dataSources;
    }

    @Override
    public void comparesWith(Reads expected) {
        compared = expected;
    }

    @Override
    public void branchOn(Reads condition) {
        control = control.and(condition);
    }

    @Override
    public void mark(Trait trait) {
        traits = EnumSet.of(trait, traits.toArray(Trait[]::new));
    }

    @Override
    public long loadExclusive(long place, int size, MemoryOrder order, Supplier<Site> site) {
        if (place % size != 0) {
            play(new Operation.Fatal("an exclusive load is not aligned"), site);
        }
        Operation.Read read = new Operation.Read(place, size, order, Form.EXCLUSIVE, 0, order);
        monitored = read;
        return play(read, site).data();
    }

    @Override
    public boolean storeExclusive(long place, int size, long value, MemoryOrder order, Supplier<Site> site) {
        boolean paired = monitored != null && monitored.address() == place && monitored.size() == size;
        monitored = null;
        if (!paired) {
            play(new Operation.Note("exclusive store fails: no load matches it"), site);
            return false;
        }
        return !play(new Operation.Write(place, size, order, Form.EXCLUSIVE, Bytes.truncate(value, size)), site).fails;
    }
}
