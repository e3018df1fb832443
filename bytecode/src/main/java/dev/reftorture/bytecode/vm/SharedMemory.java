package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.explorer.program.Site;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts one thread's shared accesses on the machine: as Java defines them, or under a model of hardware as HotSpot's C2
 * compiles them. docs/probe.md has that table.
 */
final class SharedMemory {
    private final JavaThread thread;
    private final Freezes freezes;
    private final Machine machine;
    private final boolean compiled;
    private final boolean onArm;
    private final Supplier<Site> site;

    /** On ARM, the read that gave the thread each object of another actor's. An access to it cannot come earlier. */
    private final Map<HeapObject, Reads> sources = new HashMap<>();

    /** The number of the access that is under way. */
    private int latest;

    SharedMemory(JavaThread thread, Freezes freezes, Machine machine, Model model) {
        this.freezes = freezes;
        this.thread = thread;
        this.machine = machine;
        compiled = switch (model) {
            case SC, TSO, ARMV8 -> true;
            case RC11, JMM -> false;
        };
        onArm = model == Model.ARMV8;
        site = thread::site;
    }

    void continueFrom(SharedMemory earlier) {
        sources.putAll(earlier.sources);
        latest = earlier.latest;
    }

    long load(Slot slot, MemoryOrder written, List<Managed.Freeze> frozen) {
        MemoryOrder order = thread.vm.modes.choose(thread, slot, AtomicSite.Kind.LOAD, written);
        beforeEvent(slot.object());
        if (tears(slot, order, Managed.Use.READ)) {
            return read(slot.address(), Integer.BYTES, order, frozen)
                    | read(slot.address() + Integer.BYTES, Integer.BYTES, order, frozen) << Integer.SIZE;
        }
        return result(slot, read(slot.address(), slot.size(), asRun(order), frozen), order);
    }

    private long read(long address, int size, MemoryOrder order, List<Managed.Freeze> frozen) {
        return thread.isActor()
                ? machine.managed().loadFrozen(address, size, order, frozen, site)
                : machine.load(address, size, order, site);
    }

    void store(Slot slot, long value, MemoryOrder written) {
        MemoryOrder order = thread.vm.modes.choose(thread, slot, AtomicSite.Kind.STORE, written);
        if (onArm && order == MemoryOrder.RELEASE) {
            machine.fence(MemoryOrder.SEQ_CST, site);
            order = MemoryOrder.RELAXED;
        }
        beforeEvent(slot.object());
        if (tears(slot, order, useOf(slot, value))) {
            machine.store(slot.address(), Integer.BYTES, value, order, site);
            machine.store(slot.address() + Integer.BYTES, Integer.BYTES, value >>> Integer.SIZE, order, site);
        } else {
            machine.store(slot.address(), slot.size(), value, asRun(order), site);
        }
    }

    long update(Slot slot, Operator operator, long operand, MemoryOrder written) {
        MemoryOrder order = orderOfUpdate(slot, AtomicSite.Kind.READ_MODIFY_WRITE, written);
        long before = result(
                slot, machine.readModifyWrite(operator, slot.address(), slot.size(), operand, order, site), order);
        tears(slot, order, useOf(slot, operator.apply(before, operand, slot.size())));
        return before;
    }

    Exchange compareExchange(Slot slot, long expected, long desired, MemoryOrder written, boolean weak) {
        MemoryOrder order = orderOfUpdate(slot, AtomicSite.Kind.COMPARE_EXCHANGE, written);
        tears(slot, order, useOf(slot, desired));
        Exchange exchange = machine.compareExchange(
                slot.address(), slot.size(), expected, desired, order, order.onFailure(), weak, site);
        return new Exchange(exchange.succeeded(), result(slot, exchange.seen(), order));
    }

    /** Returns the order that it was run with. */
    MemoryOrder fence(MemoryOrder written) {
        MemoryOrder order = thread.vm.modes.choose(thread, null, AtomicSite.Kind.FENCE, written);
        beforeEvent(null);
        machine.fence(order, site);
        return order;
    }

    void freeze(Slot freeze) {
        beforeEvent(null);
        machine.store(freeze.address(), freeze.size(), 1, MemoryOrder.RELAXED, site);
    }

    /** On ARM the thread is taken to branch on every value that it reads. */
    void beforeEvent(@Nullable HeapObject through) {
        thread.loops.sawEvent();
        latest = machine.managed().events();
        if (onArm) {
            machine.processor().branchOn(machine.processor().lastRead());
            machine.processor().dependsOn(sources.getOrDefault(through, Reads.NONE), Reads.NONE);
        }
    }

    private MemoryOrder orderOfUpdate(Slot slot, AtomicSite.Kind kind, MemoryOrder written) {
        MemoryOrder order = thread.vm.modes.choose(thread, slot, kind, written);
        beforeEvent(slot.object());
        return onArm && !ObjectNames.isHidden(slot) ? MemoryOrder.ACQ_REL : order;
    }

    private MemoryOrder asRun(MemoryOrder order) {
        return compiled && order == MemoryOrder.UNORDERED ? MemoryOrder.PLAIN : order;
    }

    private long result(Slot slot, long bits, MemoryOrder order) {
        long value = Slot.extend(slot.kind(), bits);
        int maker = slot.kind() == TypeKind.REFERENCE && value != 0
                ? thread.object(value).origin.maker()
                : thread.number;
        if (thread.isActor() && maker >= 0 && maker != thread.number) {
            freezes.obtained(thread.object(value), latest, order);
            sources.putIfAbsent(thread.object(value), machine.processor().lastRead());
        }
        return value;
    }

    /**
     * Whether a plain access of 64 bits is two. That can show only once some write has changed the upper half, which the
     * search learns as it learns of a shared word.
     */
    private boolean tears(Slot slot, MemoryOrder order, Managed.Use use) {
        boolean plain = order == MemoryOrder.UNORDERED;
        return !compiled
                && slot.size() == Long.BYTES
                && thread.isActor()
                && (plain || use != Managed.Use.READ)
                && machine.managed().shares(Heap.addressOf(slot.word(), 0), use)
                && plain;
    }

    private static Managed.Use useOf(Slot slot, long value) {
        return (value ^ Heap.read(slot)) >>> Integer.SIZE == 0 ? Managed.Use.READ : Managed.Use.ATOMIC_WRITE;
    }
}
