package dev.reftorture.aarch64;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Processor.Trait;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.probe.cpu.Guest;
import org.jspecify.annotations.Nullable;

/** Memory as one core sees it. The explorer gets each shared access with its dependencies, and chooses what is read. */
final class TrackedMemory {

    record Value(long bits, Dependency dependency) {}

    /** The bytes that an access touches, and the reads that their address comes from. */
    record Place(long address, int size, Dependency dependency, long pc) {
        Place next(int bytes) {
            return new Place(address + size, bytes, dependency, pc);
        }

        private Place firstHalf() {
            return new Place(address, size / 2, dependency, pc);
        }

        private boolean isAligned() {
            return address % size == 0;
        }
    }

    final OwnStack stack = new OwnStack();

    private final Guest guest;
    private final Processor processor;
    private boolean monitoring;
    boolean nextIsAnUnusedSum;

    TrackedMemory(Guest guest) {
        this.guest = guest;
        processor = guest.machine().processor();
    }

    void continueFrom(TrackedMemory earlier) {
        stack.continueFrom(earlier.stack);
        monitoring = earlier.monitoring;
        nextIsAnUnusedSum = earlier.nextIsAnUnusedSum;
    }

    Value load(Place place, MemoryOrder order, @Nullable Trait trait) {
        if (order == MemoryOrder.PLAIN && !place.isAligned()) {
            Place half = place.firstHalf();
            Value low = load(half, order, trait);
            Value high = load(half.next(half.size), order, trait);
            return new Value(low.bits | high.bits << (Byte.SIZE * half.size), low.dependency.and(high.dependency));
        }

        boolean shared = announce(place, false, place.dependency.computed(), Dependency.NONE, trait);
        return read(place, shared, guest.load(place.address, place.size, order, place.pc));
    }

    void store(Place place, Value value, MemoryOrder order) {
        if (order == MemoryOrder.PLAIN && !place.isAligned()) {
            Place half = place.firstHalf();
            store(half, value, order);
            store(half.next(half.size), new Value(value.bits >>> (Byte.SIZE * half.size), value.dependency), order);
            return;
        }
        if (!announce(place, true, place.dependency.all(), value.dependency, null)) {
            stack.remember(place.address, place.size, value.dependency.and(place.dependency));
        }
        guest.store(place.address, place.size, value.bits, order, place.pc);
    }

    Value update(Place place, Operator operator, Value operand, MemoryOrder order, @Nullable Trait trait) {
        if (!announce(place, true, place.dependency.computed(), operand.dependency.and(place.dependency), trait)) {
            Value old = load(place, order, null);
            long bits = operator.apply(old.bits, operand.bits, place.size);
            store(place, new Value(bits, old.dependency.and(operand.dependency)), order);
            return old;
        }
        return read(place, true, guest.update(operator, place.address, place.size, operand.bits, order, place.pc));
    }

    Value compareAndSwap(Place place, Value expected, Value desired, MemoryOrder order, @Nullable Trait trait) {
        if (!announce(place, true, place.dependency.computed(), desired.dependency.and(place.dependency), trait)) {
            Value old = load(place, order, null);
            if (old.bits == Operator.EXCHANGE.apply(0, expected.bits, place.size)) {
                store(place, desired, order);
            }
            return old;
        }
        processor.comparesWith(expected.dependency.all());
        long seen = guest.compare(place.address, place.size, expected.bits, desired.bits, order, place.pc)
                .seen();
        return read(place, true, seen);
    }

    Value loadExclusive(Place place, MemoryOrder order) {
        monitoring = true;
        return announce(place, true, place.dependency.computed(), Dependency.NONE, null)
                ? read(place, true, processor.loadExclusive(place.address, place.size, order, guest.siteOf(place.pc)))
                : load(place, order, null);
    }

    boolean storeExclusive(Place place, Value value, MemoryOrder order, boolean retried) {
        if (!monitoring) {
            return false;
        }
        monitoring = false;
        if (announce(place, true, place.dependency.all(), value.dependency, retried ? Trait.RETRIED : null)) {
            guest.beforeStore(place.address, place.size, value.bits, place.pc);
            return processor.storeExclusive(place.address, place.size, value.bits, order, guest.siteOf(place.pc));
        }
        store(place, value, order);
        return true;
    }

    void clearExclusive() {
        monitoring = false;
    }

    void fence(MemoryOrder order, long pc) {
        guest.fence(order, pc);
    }

    /** Returns whether the access is an event, and if so tells the explorer what it depends on. */
    private boolean announce(Place place, boolean writes, Reads address, Dependency data, @Nullable Trait trait) {
        boolean unused = nextIsAnUnusedSum;
        nextIsAnUnusedSum = false;
        if (!guest.isEvent(place.address, writes, place.pc)) {
            return false;
        } else if (unused) {
            processor.mark(Trait.UNUSED_SUM);
        }
        processor.dependsOn(address, data.all());
        if (trait != null) {
            processor.mark(trait);
        }
        return true;
    }

    private Value read(Place place, boolean shared, long bits) {
        // An event is ordered after its address by itself. A table in constant memory passes its index on.
        return new Value(
                bits,
                shared
                        ? Dependency.on(processor.lastRead())
                        : stack.dependencyOf(place.address, place.size).and(place.dependency));
    }
}
