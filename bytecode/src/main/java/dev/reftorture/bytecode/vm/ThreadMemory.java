package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.lang.classfile.TypeKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's accesses. Those to a word that actors share go to the machine, and the rest to the heap. */
public final class ThreadMemory {
    private final JavaThread thread;

    /** Null before the actors start, when nothing is shared. */
    private final @Nullable SharedMemory shared;

    private final Freezes freezes;

    ThreadMemory(JavaThread thread, JavaThread.@Nullable Host host) {
        this.thread = thread;
        freezes = new Freezes(thread);
        shared = host == null ? null : new SharedMemory(thread, freezes, host.machine(), host.model());
    }

    void continueFrom(ThreadMemory earlier) {
        freezes.continueFrom(earlier.freezes);
        if (shared != null && earlier.shared != null) {
            shared.continueFrom(earlier.shared);
        }
    }

    public long load(Slot slot) {
        return load(slot, MemoryOrder.UNORDERED);
    }

    public long load(Slot slot, MemoryOrder order) {
        if (shared == null) {
            return read(slot);
        }
        List<Managed.Freeze> frozen = freezes.of(slot, order);
        long value = !slot.isConstant() && shares(slot, Managed.Use.READ)
                ? shared.load(slot, order, frozen)
                : Heap.read(slot);
        if (!frozen.isEmpty() && slot.kind() == TypeKind.REFERENCE && value != 0) {
            freezes.reached(thread.object(value), frozen);
        }
        return value;
    }

    public void store(Slot slot, long value) {
        store(slot, value, MemoryOrder.UNORDERED);
    }

    public void store(Slot slot, long value, MemoryOrder order) {
        if (shared != null && sharesWrite(slot, value, order)) {
            shared.store(slot, value, order);
        } else {
            write(slot, value);
        }
    }

    /** Returns the value before. */
    public long update(Slot slot, Operator operator, long operand, MemoryOrder order) {
        if (shared != null && sharesWrite(slot, operand, order)) {
            return shared.update(slot, operator, operand, order);
        }
        long before = read(slot);
        write(slot, operator.apply(before, operand, slot.size()));
        return before;
    }

    public Exchange compareExchange(Slot slot, long expected, long desired, MemoryOrder order, boolean weak) {
        if (shared != null && sharesWrite(slot, desired, order)) {
            return shared.compareExchange(slot, expected, desired, order, weak);
        }
        long before = read(slot);
        if (before == expected) {
            write(slot, desired);
        }
        return new Exchange(before == expected, before);
    }

    public void fence(MemoryOrder order) {
        if (shared != null && thread.isActor() && shared.fence(order).releases()) {
            freezes.atAFence().forEach(this::freeze);
        }
    }

    /** Ends a constructor of a class that has final fields. */
    public void freeze(HeapObject object, JavaClass type) {
        freeze(Freezes.ofFinalFields(object, type));
    }

    void made(HeapObject object) {
        freezes.made(object);
    }

    private void freeze(Slot freeze) {
        if (shared != null && thread.isActor() && shares(freeze, Managed.Use.WRITE)) {
            shared.freeze(freeze);
        }
    }

    /** Comes before an access that the harness makes on the machine, by way of this object. */
    public void beforeAccessThrough(@Nullable HeapObject object) {
        if (shared != null) {
            shared.beforeEvent(object);
        }
    }

    boolean shares(Slot slot, Managed.Use use) {
        if (shared == null) {
            return false;
        }
        long word = slot.word();
        boolean isShared = thread.machine().managed().shares(word, use);
        if (isShared) {
            thread.vm.names.remember(word, slot);
        }
        return isShared;
    }

    private boolean sharesWrite(Slot slot, long value, MemoryOrder order) {
        if (slot.isConstant()) {
            throw thread.cannotSee("a write to a final field");
        }
        boolean isShared = shares(slot, order == MemoryOrder.UNORDERED ? Managed.Use.WRITE : Managed.Use.ATOMIC_WRITE);
        if (isShared) {
            freezes.stored(slot, value);
            thread.vm.heap.noteWrite(slot);
        }
        return isShared;
    }

    private long read(Slot slot) {
        thread.vm.initialisers.noteAccess(slot);
        return Heap.read(slot);
    }

    private void write(Slot slot, long value) {
        thread.vm.initialisers.noteAccess(slot);
        thread.vm.heap.write(slot, value, thread.number == JavaThread.LASTING);
    }
}
