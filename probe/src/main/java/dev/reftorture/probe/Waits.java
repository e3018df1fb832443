package dev.reftorture.probe;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.util.function.BooleanSupplier;

/** One-time initialisation, condition variables and semaphores. Each wait is a spin, which the explorer can end. */
final class Waits {
    private static final int FRESH = 0;
    private static final int RUNNING = 1;
    private static final int DONE = 2;

    /** The code itself tests the first byte of a C++ static's guard. The second half is free for a mutex. */
    private static final int GUARD_MUTEX = 4;

    private Waits() {}

    static void addTo(Imports imports) {
        imports.procedure("pthread_once call_once", Waits::once);
        imports.function("__cxa_guard_acquire", call -> {
            Locks.take(call, call.argument(0) + GUARD_MUTEX);
            boolean done = call.memory().load(call.argument(0), 1, MemoryOrder.ACQUIRE, call) != 0;
            if (done) {
                Locks.unlock(call, call.argument(0) + GUARD_MUTEX);
            }
            return done ? 0 : 1;
        });
        imports.procedure("__cxa_guard_release", call -> {
            call.memory().store(call.argument(0), 1, 1, MemoryOrder.RELEASE, call);
            Locks.unlock(call, call.argument(0) + GUARD_MUTEX);
        });
        imports.procedure("__cxa_guard_abort", call -> Locks.unlock(call, call.argument(0) + GUARD_MUTEX));

        imports.procedure("pthread_cond_init cnd_init", call -> call.store(call.argument(0), Integer.BYTES, 0));
        imports.procedure("pthread_cond_destroy cnd_destroy sem_destroy", _ -> {});
        imports.procedure(
                "pthread_cond_signal pthread_cond_broadcast cnd_signal cnd_broadcast",
                call -> increment(call, MemoryOrder.RELAXED));
        imports.procedure("pthread_cond_wait cnd_wait", call -> {
            int signals = count(call);
            Locks.unlock(call, call.argument(1));
            until(() -> count(call) != signals);
            Locks.lock(call, call.argument(1));
        });

        imports.procedure("sem_init", call -> call.store(call.argument(0), Integer.BYTES, call.argument(2)));
        imports.procedure("sem_post", call -> increment(call, MemoryOrder.RELEASE));
        imports.procedure("sem_wait", call -> until(() -> tryDecrement(call)));
    }

    static void until(BooleanSupplier succeeds) {
        while (!succeeds.getAsBoolean()) {
            Thread.onSpinWait();
        }
    }

    private static void once(Call call) {
        long flag = call.argument(0);
        long seen;
        do {
            seen = AtomicHooks.compare(call, flag, FRESH, RUNNING, MemoryOrder.ACQUIRE)
                    .seen();
        } while (seen == RUNNING);
        if (seen == FRESH) {
            call.invoke(call.argument(1));
            call.memory().store(flag, Integer.BYTES, DONE, MemoryOrder.RELEASE, call);
        }
    }

    private static int count(Call call) {
        return (int) call.memory().load(call.argument(0), Integer.BYTES, MemoryOrder.RELAXED, call);
    }

    private static void increment(Call call, MemoryOrder order) {
        AtomicHooks.update(call, Operator.ADD, call.argument(0), Integer.BYTES, 1, order);
    }

    private static boolean tryDecrement(Call call) {
        int count = count(call);
        return count > 0
                && AtomicHooks.compare(call, call.argument(0), count, count - 1, MemoryOrder.ACQUIRE)
                        .succeeded();
    }
}
