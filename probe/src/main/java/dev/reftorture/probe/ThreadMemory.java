package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Memory as one probed thread sees it. An access to the heap or to a variable is an event, and real memory is kept at
 * the values that the machine chose, because the code's own instructions read it there.
 */
final class ThreadMemory {
    private static final int NULL_PAGE_BYTES = 4096;

    /** Tells a loop that the explorer cannot see, since it touches nothing shared. */
    int callsSinceEvent;

    private final ProbedProcess process;
    private final Machine machine;
    private final Range stack;
    private final List<Range> lent = new ArrayList<>();

    /** A hook comes before its write, so the value is known only later. */
    private record Announced(long address, long bytes, Call call, boolean passed) {}

    private @Nullable Announced announced;
    private @Nullable Range justRead;
    private boolean calledSinceSettling;

    ThreadMemory(ProbedProcess process, Machine machine, Range stack) {
        this.process = process;
        this.machine = machine;
        this.stack = stack;
    }

    /** The widest aligned access that starts at the address and covers no more than these bytes. */
    static int pieceAt(long address, long bytes) {
        return (int) Math.min(Long.lowestOneBit(address | Long.BYTES), Long.highestOneBit(bytes));
    }

    boolean isShared(long address) {
        return Probe.HEAP.contains(address) || process.library.variables.contains(address);
    }

    boolean isOnOwnStack(long address) {
        return stack.contains(address);
    }

    /** Accepts memory that a library lends to this thread alone, such as an exception's. */
    void adopt(Range range) {
        lent.add(range);
    }

    /** Whether an access is an event. One that would crash, or that the probe cannot follow, ends the execution. */
    boolean isEvent(long address, boolean synchronisesOrWrites, Call call) {
        if (stack.contains(address)) {
            return false;
        }
        if (isShared(address)) {
            callsSinceEvent = 0;
            return true;
        }
        if (process.library.image.contains(address) && !synchronisesOrWrites) {
            return false;
        }
        if (lent.stream().anyMatch(range -> range.contains(address))
                || process.library.foreignThreadLocals.contains(address)) {
            return false;
        }
        if (Long.compareUnsigned(address, NULL_PAGE_BYTES) < 0) {
            throw call.fatal("an access through a null pointer");
        }
        if (Probe.STACKS.contains(address)) {
            throw call.cannotSee("an access to another thread's stack");
        }
        if (!Probe.isMapped(address)) {
            throw call.fatal("an access through an invalid pointer");
        }
        if (synchronisesOrWrites) {
            throw process.library.image.contains(address)
                    ? call.fatal("a write to a constant")
                    : call.cannotSee("memory that belongs to an uninstrumented library");
        }
        return false;
    }

    long load(long address, int size, MemoryOrder order, Call call) {
        boolean synchronises = order != MemoryOrder.PLAIN && !process.library.image.contains(address);
        return isEvent(address, synchronises, call)
                ? show(address, size, machine.load(address, size, order, call))
                : Raw.read(address, size);
    }

    void store(long address, int size, long value, MemoryOrder order, Call call) {
        if (isEvent(address, true, call)) {
            machine.store(address, size, value, order, call);
        }
        show(address, size, value);
    }

    /** Puts a value that the machine knows of into real memory, and returns it. */
    long show(long address, int size, long value) {
        Raw.write(address, size, value);
        process.unseenWrites.saw(address, size);
        return value;
    }

    void beforeRead(long address, long bytes, Call call) {
        if (stack.contains(address) || bytes == 0) {
            return;
        }
        Announced write = announced;
        if (write != null && mayBeCopying(write, address, bytes, call)) {
            announced = new Announced(write.address, write.bytes, write.call, true);
        } else {
            settle(call);
        }
        for (long done = 0, size; done < bytes; done += size) {
            size = pieceAt(address + done, bytes - done);
            if (isEvent(address + done, false, call)) {
                show(address + done, (int) size, machine.load(address + done, (int) size, MemoryOrder.PLAIN, call));
            }
        }
        justRead = new Range(address, bytes);
    }

    /** A write that may keep some of the bits that are there. */
    void beforeUpdate(long address, long bytes, Call call) {
        if (!stack.contains(address) && !new Range(address, bytes).equals(justRead)) {
            settle(call);
            beforeRead(address, bytes, call);
        }
        beforeWrite(address, bytes, call);
    }

    void beforeWrite(long address, long bytes, Call call) {
        if (!stack.contains(address) && bytes > 0) {
            settle(call);
            announced = isEvent(address, true, call) ? new Announced(address, bytes, call, false) : null;
        }
    }

    /** A function has returned, and gcc gives the store of a returned struct no hook. */
    void afterCall() {
        calledSinceSettling = true;
    }

    /** Hands the machine every write that the code has made by now. */
    void settle(Supplier<Site> site) {
        Announced write = announced;
        announced = null;
        justRead = null;
        if (write != null) {
            report(write.address, write.bytes, write.call);
        }
        if (calledSinceSettling) {
            calledSinceSettling = false;
            process.unseenWrites.find().forEach(range -> report(range.start(), range.bytes(), site));
        }
    }

    private void report(long address, long bytes, Supplier<Site> site) {
        for (long done = 0, size; done < bytes; done += size) {
            size = pieceAt(address + done, bytes - done);
            machine.store(address + done, (int) size, Raw.read(address + done, (int) size), MemoryOrder.PLAIN, site);
            process.unseenWrites.saw(address + done, (int) size);
        }
    }

    /** For a struct's copy gcc announces the write, then the read, and only then copies. */
    private static boolean mayBeCopying(Announced write, long address, long bytes, Call call) {
        return !write.passed
                && write.bytes == bytes
                && Math.abs(write.address - address) >= bytes
                && write.call.site().source().equals(call.site().source());
    }
}
