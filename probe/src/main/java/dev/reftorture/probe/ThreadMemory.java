package dev.reftorture.probe;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.probe.cpu.Stack;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Region;
import java.util.Set;

/** Memory as one thread sees it. Every access of every instruction and model comes here, and is an event or is known to need none. */
final class ThreadMemory {

    private static final int NULL_PAGE_BYTES = 4096;

    record Orders(MemoryOrder success, MemoryOrder failure, boolean weak) {
        static Orders strong(MemoryOrder order) {
            return new Orders(order, order.onFailure(), false);
        }
    }

    private final ProbedThread thread;
    private final AddressSpace space;
    private final Machine machine;
    private final Stack stack;

    ThreadMemory(ProbedThread thread) {
        this.thread = thread;
        space = thread.library.space;
        machine = thread.machine;
        stack = thread.stack;
    }

    /** The widest aligned access that starts at the address and covers no more than these bytes. */
    static int pieceAt(long address, long bytes) {
        return (int) Math.min(Long.lowestOneBit(address | Long.BYTES), Long.highestOneBit(bytes));
    }

    boolean isEvent(long address, boolean writes, Place place) {
        return isEvent(address, 1, writes, place);
    }

    /** An access that would crash, or that the probe cannot follow, ends the execution. */
    boolean isEvent(long address, int size, boolean writes, Place place) {
        boolean event = Layout.HEAP.contains(address)
                || (stack.contains(address)
                        ? !stack.isPrivate(address, size)
                        : isEventElsewhere(address, size, writes, place));
        if (event) {
            thread.progress.restart();
        }
        return event;
    }

    long load(long address, int size, MemoryOrder order, Place place) {
        if (!isEvent(address, size, false, place)) {
            return peek(address, size);
        }
        long value = machine.load(address, size, order, place);
        return order == MemoryOrder.PLAIN ? value : used(address, size, value, place);
    }

    void store(long address, int size, long value, MemoryOrder order, Place place) {
        if (isEvent(address, size, true, place)) {
            beforeStore(address, size, value, place);
            machine.store(address, size, value, order, place);
        } else {
            poke(address, size, value);
        }
    }

    /** Returns the value before. */
    long update(Operator operator, long address, int size, long operand, MemoryOrder order, Place place) {
        return update(operator, address, size, operand, order, place, false);
    }

    /** @param returned whether that value only becomes the result of the call that is running */
    long update(
            Operator operator, long address, int size, long operand, MemoryOrder order, Place place, boolean returned) {
        if (isEvent(address, size, true, place)) {
            beforeStore(address, size, operand, place);
            if (splitsUpdateAt(place)) {
                long before = machine.load(address, size, order.onFailure(), place);
                machine.store(address, size, operator.apply(before, operand, size), order.forItsWrite(), place);
                return before;
            }
            if (returned && order == MemoryOrder.RELAXED && (operator == Operator.ADD || operator == Operator.SUB)) {
                thread.beforeSum(size);
            }
            long before = machine.readModifyWrite(operator, address, size, operand, order, place);
            return operator == Operator.EXCHANGE ? before : used(address, size, before, place);
        }
        long before = peek(address, size);
        poke(address, size, operator.apply(before, operand, size));
        return before;
    }

    Exchange compare(long address, int size, long expected, long desired, Orders orders, Place place) {
        if (isEvent(address, size, true, place)) {
            beforeStore(address, size, desired, place);
            if (splitsUpdateAt(place)) {
                long seen = machine.load(address, size, orders.success.onFailure(), place);
                boolean same = seen == Bytes.truncate(expected, size);
                if (same) {
                    machine.store(address, size, desired, orders.success.forItsWrite(), place);
                }
                return new Exchange(same, seen);
            }
            Exchange exchange = machine.compareExchange(
                    address, size, expected, desired, orders.success, orders.failure, orders.weak, place);
            used(address, size, exchange.seen(), place);
            return exchange;
        }
        long seen = peek(address, size);
        boolean same = seen == Bytes.truncate(expected, size);
        if (same) {
            poke(address, size, desired);
        }
        return new Exchange(same, seen);
    }

    /** The value is about to be written as an event. */
    void beforeStore(long address, int size, long value, Place place) {
        if (thread.process.breakage == null) {
            return;
        } else if (size == Wide.BYTES) {
            beforeStore(address, Long.BYTES, Wide.low(value), place);
            beforeStore(address + Long.BYTES, Long.BYTES, Wide.high(value), place);
            return;
        }
        if (stack.contains(address)) {
            stack.write(address, size, value);
        }
        if (size == Long.BYTES) {
            publish(value, place);
        }
    }

    /** Another thread may come by this value, which may point into the stack, with a tag above its 48 bits. */
    void publish(long value, Place place) {
        Stack.Exposure exposure = stack.expose(value & ((1L << 48) - 1), place.pc());
        if (exposure != null) {
            thread.threads().exposeFrame(exposure.frame(), exposure.function(), place);
            stack.dropDeadFrames(place.pc());
        }
    }

    /** The code uses this value, which it has just read. Returns it. */
    long used(long address, int size, long value, Place place) {
        if (size < Wide.BYTES
                && value == Bytes.truncate(Allocation.UNDEFINED_WORD, size)
                && thread.process.breakage != null
                && (Layout.HEAP.contains(address) || Layout.STACKS.contains(address))) {
            thread.threads().requireInitialised(place);
        }
        return value;
    }

    private boolean splitsUpdateAt(Place place) {
        Breakage breakage = thread.process.breakage;
        return breakage != null
                && breakage.fault() == Breakage.Fault.SPLIT_UPDATES
                && place.fixed() != Site.Access.BY_THE_LANGUAGE
                && thread.library.sites.originOf(place.pc()) != Sites.Origin.RUNTIME
                && breakage.apply();
    }

    /** Reads what is no event. */
    long peek(long address, int size) {
        if (size == Wide.BYTES) {
            return Wide.of(peek(address, Long.BYTES), peek(address + Long.BYTES, Long.BYTES));
        }
        return stack.contains(address) ? stack.read(address, size) : thread.identity.words.read(address, size);
    }

    void poke(long address, int size, long value) {
        if (size == Wide.BYTES) {
            poke(address, Long.BYTES, Wide.low(value));
            poke(address + Long.BYTES, Long.BYTES, Wide.high(value));
        } else if (stack.contains(address)) {
            stack.write(address, size, value);
        } else {
            thread.identity.words.write(address, size, value);
            thread.progress.changed();
        }
    }

    private boolean isEventElsewhere(long address, int size, boolean writes, Place place) {
        if (thread.process.breakage != null && Layout.STACKS.contains(address) && !stack.overflowsAt(address)) {
            for (long word = address & -Long.BYTES; word < address + size; word += Long.BYTES) {
                machine.managed().shares(word, Managed.Use.FOREIGN);
            }
            return true;
        }
        Region region = space.regionOf(address);
        if (region != Region.VARIABLE
                && !space.main.extent.contains(address)
                && (space.ownerOf(address) != null || Layout.LIBRARY_HEAP.contains(address))) {
            thread.library.startup.require(place);
        }
        return switch (region) {
            case VARIABLE -> true;
            case CONSTANT -> {
                if (writes) {
                    throw place.fatal("a write to a constant");
                }
                yield false;
            }
            case LIBRARY_VARIABLE ->
                !thread.library.startup.isOfAStandardStream(address) && isSharedInLibrary(address, size, writes);
            case THREAD_RECORD -> {
                if (Layout.ownerOf(address) != thread.identity.number) {
                    throw place.cannotSee(
                            "an access to what the run-time library keeps for another thread, such as its errno");
                }
                yield false;
            }
            case UNDEFINED ->
                throw place.cannotSee(thread.library.reachUndefined(
                        space.linker.undefinedAt(address).orElseThrow(), place));
            case NOTHING -> throw outsideMemory(address, place);
        };
    }

    private boolean isSharedInLibrary(long address, int size, boolean writes) {
        boolean shared = false;
        for (long word = address & -Long.BYTES; word < address + size; word += Long.BYTES) {
            shared |= isSharedWord(word, writes);
        }
        return shared;
    }

    /** Libraries read many variables that only their start wrote. Such a read is no event until some thread writes. */
    private boolean isSharedWord(long word, boolean writes) {
        Set<Long> written = thread.process.writtenInSetUp;
        Managed managed = machine.managed();
        return switch (managed.phase()) {
            case SET_UP -> (writes && written.add(word)) || written.contains(word);
            case ACTOR ->
                written.contains(word)
                        || managed.shares(
                                word,
                                writes || thread.progress.isSuspect() ? Managed.Use.ATOMIC_WRITE : Managed.Use.READ)
                        || writes;
            case FINAL -> true;
        };
    }

    private RuntimeException outsideMemory(long address, Place place) {
        if (Long.compareUnsigned(address, NULL_PAGE_BYTES) < 0) {
            return place.fatal("an access through a null pointer");
        } else if (stack.overflowsAt(address)) {
            return place.fatal("a stack overflow");
        }
        return Layout.STACKS.contains(address)
                ? place.cannotSee("an access to another thread's stack")
                : place.fatal("an access through an invalid pointer");
    }
}
