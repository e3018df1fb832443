package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Managed;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.Map;

/** One thread's monitors. One that no other actor uses orders nothing, and so is left out, as a JIT compiler may do. */
public final class Monitors {
    private final JavaThread thread;
    private final Map<HeapObject, Integer> held = new HashMap<>();

    Monitors(JavaThread thread) {
        this.thread = thread;
    }

    public boolean holds(HeapObject object) {
        return held.containsKey(object);
    }

    void enter(HeapObject object) {
        if (held.merge(object, 1, Integer::sum) == 1) {
            lock(object);
        }
    }

    void exit(HeapObject object) {
        requireHeld(object);
        if (held.compute(object, (_, count) -> count == null || count == 1 ? null : count - 1) == null) {
            unlock(object);
        }
    }

    /** With 0 it has no time limit. */
    public void await(HeapObject object, long nanos) {
        requireHeld(object);
        thread.parking.prepareToWait();
        Slot waiters = waitersOn(object);
        thread.memory.store(waiters, thread.memory.load(waiters) | 1L << thread.number);
        unlock(object);
        thread.parking.awaitNotify(nanos);
        lock(object);
        thread.memory.store(waiters, thread.memory.load(waiters) & ~(1L << thread.number));
        thread.parking.throwIfInterrupted();
    }

    /** Unless it wakes all, it may wake any one. */
    public void signal(HeapObject object, boolean all) {
        requireHeld(object);
        Slot waiters = waitersOn(object);
        long waiting = thread.memory.load(waiters);
        for (long left = waiting; left != 0; left &= left - 1) {
            int actor = Long.numberOfTrailingZeros(left);
            if (all || Long.bitCount(left) == 1 || !thread.parking.tossCoin(actor)) {
                waiting &= ~(1L << actor);
                thread.memory.store(waiters, waiting);
                thread.parking.notify(actor);
                if (!all) {
                    return;
                }
            }
        }
    }

    private void lock(HeapObject object) {
        if (isShared(object)) {
            thread.machine().lock(monitorOf(object).address(), thread::site);
        }
    }

    private void unlock(HeapObject object) {
        if (isShared(object)) {
            thread.machine().unlock(monitorOf(object).address(), thread::site);
        }
    }

    private boolean isShared(HeapObject object) {
        boolean shared = thread.memory.shares(monitorOf(object), Managed.Use.WRITE);
        if (shared) {
            thread.memory.beforeAccessThrough(object);
        }
        return shared;
    }

    private void requireHeld(HeapObject object) {
        if (!holds(object)) {
            throw thread.raise("java/lang/IllegalMonitorStateException", "current thread is not owner");
        }
    }

    private static Slot monitorOf(HeapObject object) {
        return new Slot(object, 0, TypeKind.INT);
    }

    /** A bit for each actor. */
    private static Slot waitersOn(HeapObject object) {
        return new Slot(object, Long.BYTES, TypeKind.INT);
    }
}
