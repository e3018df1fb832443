package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.probe.link.Region;
import java.util.function.BooleanSupplier;

/** One-time initialisation, condition variables and semaphores. */
final class Waits {
    private static final int FRESH = 0;
    private static final int RUNNING = 1;
    private static final int DONE = 2;

    /** The code itself tests the first byte of a C++ static's guard. The second half is free for a mutex. */
    private static final int GUARD_MUTEX = 4;

    /** In place of the argument that holds a deadline. */
    private static final int UNTIMED = -1;

    private Waits() {}

    static void addTo(Imports imports) {
        imports.procedure("pthread_once call_once", Waits::once);
        imports.function("__cxa_guard_acquire", call -> {
            Mutexes.take(call, call.argument(0) + GUARD_MUTEX);
            boolean done = call.memory().load(call.argument(0), 1, MemoryOrder.ACQUIRE, call.place()) != 0;
            if (done) {
                Mutexes.unlock(call, call.argument(0) + GUARD_MUTEX);
            }
            return done ? 0 : 1;
        });
        imports.procedure("__cxa_guard_release", call -> {
            call.memory().store(call.argument(0), 1, 1, MemoryOrder.RELEASE, call.place());
            Mutexes.unlock(call, call.argument(0) + GUARD_MUTEX);
        });
        imports.procedure("__cxa_guard_abort", call -> Mutexes.unlock(call, call.argument(0) + GUARD_MUTEX));
        addConditions(imports);
        addSemaphores(imports);
    }

    /** Sleeps until the attempt would go otherwise. One that fails must leave no trace. */
    static void until(Call call, BooleanSupplier succeeds) {
        Managed managed = call.machine().managed();
        int before = managed.events();
        if (!succeeds.getAsBoolean()) {
            managed.blockOnEventsSince(before, call.place());
        }
    }

    private static void addConditions(Imports imports) {
        imports.procedure("pthread_cond_init cnd_init", call -> call.store(call.argument(0), Integer.BYTES, 0));
        imports.procedure("pthread_cond_destroy cnd_destroy", Waits::count);
        imports.procedure(
                "pthread_cond_signal cnd_signal", call -> queueOf(call).wake(1));
        imports.procedure(
                "pthread_cond_broadcast cnd_broadcast", call -> queueOf(call).wake(Integer.MAX_VALUE));
        imports.function("pthread_cond_wait cnd_wait", call -> await(call, UNTIMED));
        imports.function("pthread_cond_timedwait", call -> await(call, 2));
        imports.function("pthread_cond_clockwait", call -> await(call, 3));
        imports.function("cnd_timedwait", call -> Errno.inC11(await(call, 2)));
    }

    private static void addSemaphores(Imports imports) {
        imports.procedure("sem_init", call -> call.store(call.argument(0), Integer.BYTES, call.argument(2)));
        imports.procedure("sem_destroy", Waits::count);
        imports.procedure(
                "sem_post",
                call -> call.memory()
                        .update(Operator.ADD, call.argument(0), Integer.BYTES, 1, MemoryOrder.RELEASE, call.place()));
        imports.procedure("sem_wait", call -> until(call, () -> tryDecrement(call)));
        imports.function("sem_trywait", call -> tryDecrement(call) ? 0 : call.failWith(Errno.EAGAIN));
        imports.function("sem_timedwait", call -> tryDecrement(call) ? 0 : call.failWith(Clock.timeOut(call, 1)));
        imports.function("sem_clockwait", call -> tryDecrement(call) ? 0 : call.failWith(Clock.timeOut(call, 2)));
        imports.procedure("sem_getvalue", call -> call.store(call.argument(1), Integer.BYTES, count(call)));
    }

    private static void once(Call call) {
        long flag = call.argument(0);
        // A flag that a library set as it started then stays out of the search.
        if (call.thread().library.space.regionOf(flag) == Region.LIBRARY_VARIABLE
                && call.loadInt(flag, MemoryOrder.ACQUIRE) == DONE) {
            return;
        }
        long seen;
        do {
            seen = call.compareInt(flag, FRESH, RUNNING, MemoryOrder.ACQUIRE).seen();
        } while (seen == RUNNING);
        if (seen == FRESH) {
            call.invoke(call.argument(1));
            call.memory().store(flag, Integer.BYTES, DONE, MemoryOrder.RELEASE, call.place());
        }
    }

    /** Reads the condition variable, so that one which is freed shows. */
    private static WaitQueue queueOf(Call call) {
        count(call);
        return new WaitQueue(call, call.argument(0), false);
    }

    private static long await(Call call, int deadline) {
        boolean timed = deadline != UNTIMED;
        WaitQueue queue = queueOf(call);
        queue.beforeWaiting();
        boolean sleeps = queue.willSleep(timed);
        if (sleeps) {
            queue.join();
        }
        long error = Mutexes.unlock(call, call.argument(1));
        if (error != 0) {
            return error;
        }
        boolean woken = sleeps ? queue.sleep(timed) : !timed;
        Mutexes.lock(call, call.argument(1));
        return woken ? 0 : Clock.timeOut(call, deadline);
    }

    private static int count(Call call) {
        return (int) call.loadInt(call.argument(0), MemoryOrder.RELAXED);
    }

    private static boolean tryDecrement(Call call) {
        for (int count = count(call); count > 0; ) {
            Exchange exchange = call.compareInt(call.argument(0), count, count - 1, MemoryOrder.ACQUIRE);
            if (exchange.succeeded()) {
                return true;
            }
            count = (int) exchange.seen();
        }
        return false;
    }
}
