package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import java.util.Map;

/** Mutexes, spin locks and read-write locks of POSIX and C11. Each keeps its state in its first {@code int}. */
final class Locks {
    /** Where glibc keeps a mutex's type, which static initialisers set too. */
    private static final int TYPE_OFFSET = 16;

    private static final int RECURSIVE = 1;
    private static final int ERROR_CHECKING = 2;
    private static final int WRITER = -1;
    private static final int THRD_BUSY = 1;
    private static final int EBUSY = 16;
    private static final int EDEADLK = 35;

    private Locks() {}

    static void addTo(Imports imports) {
        imports.procedure(
                "pthread_mutexattr_init pthread_spin_init pthread_rwlock_init",
                call -> call.store(call.argument(0), Integer.BYTES, 0));
        imports.procedure(
                "pthread_mutexattr_settype", call -> call.store(call.argument(0), Integer.BYTES, call.argument(1)));
        imports.procedure(
                "pthread_mutex_init",
                call -> initialise(call, call.argument(1) == 0 ? 0 : call.load(call.argument(1), Integer.BYTES)));
        imports.procedure("mtx_init", call -> initialise(call, call.argument(1) & RECURSIVE));
        imports.procedure(
                "pthread_mutex_destroy pthread_spin_destroy pthread_rwlock_destroy mtx_destroy"
                        + " pthread_mutexattr_destroy pthread_mutexattr_setpshared pthread_mutexattr_setprotocol",
                _ -> {});
        imports.function("pthread_mutex_lock mtx_lock", call -> lock(call, call.argument(0)));
        imports.function("pthread_mutex_trylock", call -> tryLock(call) ? 0 : EBUSY);
        imports.function("mtx_trylock", call -> tryLock(call) ? 0 : THRD_BUSY);
        imports.procedure("pthread_spin_lock", call -> take(call, call.argument(0)));
        imports.function("pthread_spin_trylock", call -> tryTake(call) ? 0 : EBUSY);
        imports.procedure(
                "pthread_mutex_unlock pthread_spin_unlock mtx_unlock", call -> unlock(call, call.argument(0)));
        imports.procedure("pthread_rwlock_rdlock", call -> Waits.until(() -> tryRead(call)));
        imports.procedure("pthread_rwlock_wrlock", call -> Waits.until(() -> tryWrite(call)));
        imports.function("pthread_rwlock_tryrdlock", call -> tryRead(call) ? 0 : EBUSY);
        imports.function("pthread_rwlock_trywrlock", call -> tryWrite(call) ? 0 : EBUSY);
        imports.procedure("pthread_rwlock_unlock", call -> {
            long share = held(call).remove(call.argument(0)) == null ? 1 : WRITER;
            AtomicHooks.update(call, Operator.SUB, call.argument(0), Integer.BYTES, share, MemoryOrder.RELEASE);
        });
    }

    static long lock(Call call, long mutex) {
        long type = typeIfHeld(call, mutex);
        if (type == ERROR_CHECKING) {
            return EDEADLK;
        }
        if (type == RECURSIVE) {
            held(call).merge(mutex, 1, Integer::sum);
        } else {
            take(call, mutex);
        }
        return 0;
    }

    static void take(Call call, long mutex) {
        if (call.memory().isEvent(mutex, true, call)) {
            call.machine().lock(mutex, call);
        }
        held(call).put(mutex, 1);
    }

    static void unlock(Call call, long mutex) {
        Integer left = held(call).computeIfPresent(mutex, (_, times) -> times == 1 ? null : times - 1);
        if (left == null && call.memory().isEvent(mutex, true, call)) {
            call.machine().unlock(mutex, call);
        }
    }

    private static void initialise(Call call, long type) {
        call.store(call.argument(0), Integer.BYTES, 0);
        call.store(call.argument(0) + TYPE_OFFSET, Integer.BYTES, type);
    }

    private static boolean tryLock(Call call) {
        return typeIfHeld(call, call.argument(0)) == RECURSIVE ? lock(call, call.argument(0)) == 0 : tryTake(call);
    }

    private static boolean tryTake(Call call) {
        long mutex = call.argument(0);
        boolean taken = call.memory().isEvent(mutex, true, call)
                ? call.machine().tryLock(mutex, call)
                : !held(call).containsKey(mutex);
        if (taken) {
            held(call).put(mutex, 1);
        }
        return taken;
    }

    /** The type matters only to a thread that locks again, so no other pays for the read. */
    private static long typeIfHeld(Call call, long mutex) {
        return held(call).containsKey(mutex) ? call.load(mutex + TYPE_OFFSET, Integer.BYTES) : 0;
    }

    private static boolean tryRead(Call call) {
        for (int readers = 0; readers != WRITER; ) {
            Exchange exchange = AtomicHooks.compare(call, call.argument(0), readers, readers + 1, MemoryOrder.ACQUIRE);
            if (exchange.succeeded()) {
                return true;
            }
            readers = (int) exchange.seen();
        }
        return false;
    }

    private static boolean tryWrite(Call call) {
        boolean taken = AtomicHooks.compare(call, call.argument(0), 0, WRITER, MemoryOrder.ACQUIRE)
                .succeeded();
        if (taken) {
            held(call).put(call.argument(0), 1);
        }
        return taken;
    }

    private static Map<Long, Integer> held(Call call) {
        return call.thread().identity.held;
    }
}
