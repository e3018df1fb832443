package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * How one thread blocks and wakes others. Each {@code Thread} has two hidden mutexes, which are held while it has
 * nothing to wake it: one for {@code unpark} and one for {@code notify}. So a wake-up that never comes is a deadlock.
 */
public final class Parking {
    public static final long FOR_EVER = -1;

    static final String THREAD = "java/lang/Thread";
    private static final String PERMIT = "<an unpark>";
    private static final String NOTICE = "<a notify>";
    private static final String COIN = "<coin>";

    /** Sets a site apart from others at the same place, since a coin comes up true once for each. */
    private record Toss(Site place, int number) implements Site {
        @Override
        public SourceLine source() {
            return place.source();
        }
    }

    private final JavaThread thread;

    /** Time passes only in waits that run out. */
    private long nanos = 1;

    private int identity;

    Parking(JavaThread thread, int number) {
        this.thread = thread;
        identity = number;
    }

    void continueFrom(Parking earlier) {
        nanos = earlier.nanos;
        identity = earlier.identity;
    }

    static void addFields(JavaClass type) {
        Stream.of(PERMIT, NOTICE, COIN).forEach(name -> type.addField(name, "I", 0));
    }

    /** Set-up can do some of its work as the thread that will be an actor. */
    public void actAs(int number) {
        identity = number;
    }

    public HeapObject current() {
        return objectOf(identity);
    }

    public long nanoTime() {
        return nanos;
    }

    public void sleep(long time) {
        throwIfInterrupted();
        nanos += time;
    }

    public void park(long time, boolean mayWakeSpuriously) {
        if (thread.get(current().handle, "interrupted") == 0) {
            block(PERMIT, time, mayWakeSpuriously, "parks");
        }
    }

    /** Whether an actor ever interrupts this thread, or it is interrupted already. */
    public boolean mayBeInterrupted() {
        Slot flag = slot(current(), "interrupted");
        return thread.memory.shares(flag, Managed.Use.READ) || Heap.read(flag) != 0;
    }

    /**
     * Blocks until an attempt succeeds, and returns false if the time runs out. An attempt that fails must change
     * nothing, so one is enough: other executions make it later.
     */
    public boolean acquire(BooleanSupplier attempt, boolean interruptible, long time) {
        int start = thread.isActor() ? thread.machine().managed().events() : 0;
        if (interruptible) {
            throwIfInterrupted();
        }
        if (attempt.getAsBoolean()) {
            return true;
        } else if (time != FOR_EVER) {
            nanos += time;
            return false;
        } else if (thread.isActor()) {
            thread.machine().managed().blockOnEventsSince(start, thread::site);
        }
        throw thread.cannotSee("a wait with no other thread to end it");
    }

    public void unpark(HeapObject other) {
        wake(other, PERMIT);
    }

    public void interrupt(HeapObject other) {
        wake(other, PERMIT);
        wake(other, NOTICE);
    }

    void prepareToWait(boolean interruptible) {
        thread.memory.update(slot(current(), NOTICE), Operator.EXCHANGE, 1, MemoryOrder.ACQ_REL);
        if (interruptible) {
            throwIfInterrupted();
        }
    }

    boolean awaitNotify(long time, boolean mayWakeSpuriously) {
        return block(NOTICE, time, mayWakeSpuriously, "waits");
    }

    void notify(int actor) {
        wake(objectOf(actor), NOTICE);
    }

    void throwIfInterrupted() {
        if (thread.invoke(current().handle, "getAndClearInterrupt()Z") != 0) {
            throw thread.raise("java/lang/InterruptedException", null);
        }
    }

    /** The explorer tries both answers. */
    boolean tossCoin(int number) {
        if (!thread.isActor()) {
            return false;
        }
        share(COIN);
        return !thread.machine()
                .compareExchange(
                        slot(current(), COIN).address(),
                        Integer.BYTES,
                        0,
                        0,
                        MemoryOrder.RELAXED,
                        MemoryOrder.RELAXED,
                        true,
                        () -> new Toss(thread.site(), number))
                .succeeded();
    }

    /** An event that has no effect. */
    void idle() {
        share(COIN);
        thread.vm.names.remember(slot(current(), COIN).word(), slot(current(), COIN));
        thread.machine().load(slot(current(), COIN).address(), Integer.BYTES, MemoryOrder.RELAXED, thread::site);
    }

    /** Returns false if the time ran out. */
    private boolean block(String mutex, long time, boolean mayWakeSpuriously, String verb) {
        Slot slot = slot(current(), mutex);
        if (!thread.isActor()) {
            return acquire(
                    () -> thread.memory.update(slot, Operator.EXCHANGE, 1, MemoryOrder.ACQ_REL) == 0, false, time);
        }
        share(mutex);
        thread.machine().note(verb, thread::site);
        if (mayWakeSpuriously && tossCoin(-1)) {
            thread.machine().note("wakes spuriously", thread::site);
        } else if (time == FOR_EVER) {
            thread.machine().lock(slot.address(), thread::site);
        } else if (!thread.machine().tryLock(slot.address(), thread::site)) {
            thread.machine().note("times out", thread::site);
            nanos += time;
            return false;
        }
        return true;
    }

    /** An exchange, so that a thread which takes one wake-up has seen all the earlier ones. */
    private void wake(HeapObject other, String mutex) {
        if (thread.isActor()) {
            thread.machine()
                    .note((mutex.equals(PERMIT) ? "unparks " : "notifies ") + thread.vm.names.of(other), thread::site);
        }
        thread.memory.update(slot(other, mutex), Operator.EXCHANGE, 0, MemoryOrder.ACQ_REL);
    }

    /** No actor ever keeps one of these words to itself. */
    private void share(String field) {
        thread.memory.beforeAccessThrough(null);
        thread.memory.shares(slot(current(), field), Managed.Use.ATOMIC_WRITE);
    }

    private HeapObject objectOf(int number) {
        Vm vm = thread.vm;
        return vm.singleton("thread object " + number, vm.classes.get(THREAD), number, (maker, object) -> {
            HeapObject holder = maker.allocate(vm.classes.get(THREAD + "$FieldHolder"), null);
            maker.set(holder, "priority", Thread.NORM_PRIORITY);
            maker.set(
                    holder,
                    "group",
                    vm.singleton(
                                    "main group",
                                    vm.classes.get("java/lang/ThreadGroup"),
                                    null,
                                    (_, group) -> maker.set(group, "maxPriority", Thread.MAX_PRIORITY))
                            .handle);
            maker.set(object, "holder", holder.handle);
            maker.set(object, "tid", number - JavaThread.LASTING + 1L);
            maker.set(object, "name", vm.literal("Thread-" + (number - JavaThread.LASTING)));
            maker.set(object, "interruptLock", maker.allocate(vm.classes.get("java/lang/Object"), null).handle);
            maker.set(object, PERMIT, 1);
        });
    }

    private static Slot slot(HeapObject object, String field) {
        return object.slot(object.type.field(field).orElseThrow());
    }
}
