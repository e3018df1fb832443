package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One thread's monitors. One that no other actor uses orders nothing, and so is left out, as a JIT compiler may do. */
public final class Monitors {
    /** A wait set is one word, with this many bits for each waiter and the longest waiting lowest. */
    private static final int BITS = 4;

    private static final int WAITER = (1 << BITS) - 1;

    /** The holder is the monitor itself, or a condition, whose waiters are woken in their order. */
    public record WaitSet(HeapObject monitor, HeapObject holder) {
        Slot slot() {
            return new Slot(holder, Long.BYTES, TypeKind.INT);
        }

        boolean isCondition() {
            return !monitor.equals(holder);
        }
    }

    private final JavaThread thread;
    private final Map<HeapObject, Integer> held = new HashMap<>();

    Monitors(JavaThread thread) {
        this.thread = thread;
    }

    void continueFrom(Monitors earlier) {
        held.putAll(earlier.held);
    }

    public int holdCount(HeapObject object) {
        return held.getOrDefault(object, 0);
    }

    public boolean isLocked(HeapObject object) {
        return thread.memory.load(stateOf(object), MemoryOrder.SEQ_CST) != 0;
    }

    public void enter(HeapObject object) {
        if (held.merge(object, 1, Integer::sum) == 1) {
            lock(object);
        }
    }

    public boolean tryEnter(HeapObject object) {
        boolean taken = holdCount(object) > 0
                || (isShared(object)
                        ? thread.machine().tryLock(stateOf(object).address(), thread::site)
                        : takeUnshared(object));
        if (taken) {
            held.merge(object, 1, Integer::sum);
        }
        return taken;
    }

    public void exit(HeapObject object) {
        requireHeld(object);
        if (held.merge(object, -1, Integer::sum) == 0) {
            unlock(object);
        }
    }

    /** Returns false if the time ran out. */
    public boolean await(WaitSet set, long nanos, boolean interruptible) {
        requireHeld(set.monitor);
        int self = (thread.number + 1) & WAITER;
        thread.parking.prepareToWait(interruptible);
        List<Integer> waiters = waitersIn(set);
        waiters.add(self);
        store(set, waiters);
        unlock(set.monitor);
        // The JDK's own callers all look again after they wake, so only the user's get spurious wake-ups.
        boolean inTime = thread.parking.awaitNotify(nanos, thread.wasAskedFor("wait"));
        lock(set.monitor);
        waiters = waitersIn(set);
        if (!waiters.remove(Integer.valueOf(self))) {
            // It has been notified, so an interrupt must not lose that.
            return true;
        }
        store(set, waiters);
        if (interruptible) {
            thread.parking.throwIfInterrupted();
        }
        return inTime;
    }

    /** A monitor may wake any one of its waiters. */
    public void signal(WaitSet set, boolean all) {
        requireHeld(set.monitor);
        List<Integer> waiters = waitersIn(set);
        if (waiters.isEmpty()) {
            return;
        }
        int chosen = 0;
        while (!all && !set.isCondition() && chosen + 1 < waiters.size() && thread.parking.tossCoin(chosen)) {
            chosen++;
        }
        List<Integer> woken = all ? waiters : waiters.subList(chosen, chosen + 1);
        woken.forEach(waiter -> thread.parking.notify(waiter - 1));
        woken.clear();
        store(set, waiters);
    }

    private List<Integer> waitersIn(WaitSet set) {
        List<Integer> waiters = new ArrayList<>();
        for (int left = (int) thread.memory.load(set.slot()); left != 0; left >>>= BITS) {
            waiters.add(left & WAITER);
        }
        return waiters;
    }

    private void store(WaitSet set, List<Integer> waiters) {
        thread.memory.store(set.slot(), waiters.reversed().stream().reduce(0, (word, waiter) -> word << BITS | waiter));
    }

    private void lock(HeapObject object) {
        if (isShared(object)) {
            thread.machine().lock(stateOf(object).address(), thread::site);
        } else if (!takeUnshared(object)) {
            throw thread.cannotSee("a wait for a lock that an earlier phase has left held");
        }
    }

    private void unlock(HeapObject object) {
        if (isShared(object)) {
            thread.machine().unlock(stateOf(object).address(), thread::site);
        } else if (thread.number != JavaThread.LASTING) {
            thread.vm.heap.write(stateOf(object), 0, false);
        }
    }

    /** A class's initialiser takes no lock, since what it does is never undone. */
    private boolean takeUnshared(HeapObject object) {
        if (thread.number == JavaThread.LASTING) {
            return true;
        }
        boolean free = Heap.read(stateOf(object)) == 0;
        thread.vm.heap.write(stateOf(object), 1, false);
        return free;
    }

    private boolean isShared(HeapObject object) {
        boolean shared = thread.memory.shares(stateOf(object), Managed.Use.WRITE);
        if (shared) {
            thread.memory.beforeAccessThrough(object);
        }
        return shared;
    }

    private void requireHeld(HeapObject object) {
        if (holdCount(object) == 0) {
            throw thread.raise("java/lang/IllegalMonitorStateException", "current thread is not owner");
        }
    }

    private static Slot stateOf(HeapObject object) {
        return new Slot(object, 0, TypeKind.INT);
    }
}
