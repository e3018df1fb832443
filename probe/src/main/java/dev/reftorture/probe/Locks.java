package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.util.function.Predicate;

/** Spin locks and read-write locks. Each keeps its state in its first {@code int}. */
final class Locks {
    /** As in glibc on x86-64, zeros are no free spin lock. */
    private static final int SPIN_FREE = 1;

    private static final int SPIN_TAKEN = 2;
    private static final int WRITER = -1;

    private Locks() {}

    static void addTo(Imports imports) {
        imports.procedure("pthread_spin_init", call -> initialise(call, SPIN_FREE));
        imports.procedure("pthread_spin_lock", call -> Waits.until(call, () -> trySpin(call)));
        imports.function("pthread_spin_trylock", call -> trySpin(call) ? 0 : Errno.EBUSY);
        imports.procedure("pthread_spin_unlock", call -> {
            release(call, "spin lock");
            call.memory().store(call.argument(0), Integer.BYTES, SPIN_FREE, MemoryOrder.RELEASE, call.place());
        });
        imports.procedure("pthread_spin_destroy", call -> {
            requireInitialised(call, call.loadInt(call.argument(0), MemoryOrder.RELAXED));
            Mutexes.destroy(call, "spin lock", SPIN_FREE);
        });
        imports.procedure("pthread_rwlock_init", call -> initialise(call, 0));
        imports.procedure("pthread_rwlock_destroy", call -> Mutexes.destroy(call, "read-write lock", 0));
        addWaysToTake(imports, "rdlock", Locks::tryRead);
        addWaysToTake(imports, "wrlock", Locks::tryWrite);
        imports.procedure("pthread_rwlock_unlock", call -> {
            long share = Mutexes.isLeftOut(call) ? 0 : writes(call) ? WRITER : 1;
            release(call, "read-write lock");
            Mutexes.held(call).remove(writerKey(call));
            call.memory()
                    .update(Operator.SUB, call.argument(0), Integer.BYTES, share, MemoryOrder.RELEASE, call.place());
        });
    }

    private static void addWaysToTake(Imports imports, String name, Predicate<Call> attempt) {
        imports.function("pthread_rwlock_" + name, call -> {
            if (writes(call)) {
                return Errno.EDEADLK;
            }
            Waits.until(call, () -> attempt.test(call));
            return 0;
        });
        imports.function("pthread_rwlock_try" + name, call -> attempt.test(call) ? 0 : Errno.EBUSY);
        imports.function("pthread_rwlock_timed" + name, call -> attempt.test(call) ? 0 : Clock.timeOut(call, 1));
        imports.function("pthread_rwlock_clock" + name, call -> attempt.test(call) ? 0 : Clock.timeOut(call, 2));
    }

    private static void initialise(Call call, int state) {
        Mutexes.held(call).remove(call.argument(0));
        call.store(call.argument(0), Integer.BYTES, state);
    }

    private static void release(Call call, String what) {
        if (!Mutexes.held(call).containsKey(call.argument(0))) {
            throw call.fatal("an unlock of a " + what + " that the thread does not hold");
        }
        Mutexes.release(call, call.argument(0));
    }

    private static boolean trySpin(Call call) {
        Exchange exchange = take(call, SPIN_FREE, SPIN_TAKEN);
        requireInitialised(call, exchange.seen());
        return exchange.succeeded();
    }

    private static void requireInitialised(Call call, long state) {
        if (state != SPIN_FREE && state != SPIN_TAKEN) {
            throw call.fatal("a use of a spin lock that is not initialised");
        }
    }

    private static boolean tryRead(Call call) {
        for (int readers = 0; readers >= 0; ) {
            Exchange exchange = take(call, readers, readers + 1);
            if (exchange.succeeded()) {
                return true;
            }
            readers = (int) exchange.seen();
        }
        return false;
    }

    private static boolean tryWrite(Call call) {
        boolean taken = take(call, 0, WRITER).succeeded();
        if (taken) {
            Mutexes.held(call).put(writerKey(call), 1);
        }
        return taken;
    }

    private static Exchange take(Call call, int expected, int desired) {
        Exchange exchange = Mutexes.isLeftOut(call)
                ? new Exchange(true, expected)
                : call.compareInt(call.argument(0), expected, desired, MemoryOrder.ACQUIRE);
        if (exchange.succeeded()) {
            Mutexes.held(call).merge(call.argument(0), 1, Integer::sum);
        }
        return exchange;
    }

    private static boolean writes(Call call) {
        return Mutexes.held(call).containsKey(writerKey(call));
    }

    /** No lock starts at an odd address, so this is free to mark the writer. */
    private static long writerKey(Call call) {
        return call.argument(0) + 1;
    }
}
