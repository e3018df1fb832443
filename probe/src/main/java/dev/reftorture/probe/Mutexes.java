package dev.reftorture.probe;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.probe.link.Layout;
import java.util.Map;

/** The mutexes of POSIX and C11, and the locks of streams. Each keeps its state in its first {@code int}, and has an owner. */
final class Mutexes {
    /** Where glibc keeps a mutex's type, which static initialisers set too. */
    private static final int TYPE_OFFSET = 16;

    private static final int TYPE_BITS = 3;
    /** No lock can be taken in this state. */
    private static final int DESTROYED = -99;

    private static final int RECURSIVE = 1;
    private static final int ERROR_CHECKING = 2;

    private Mutexes() {}

    static void addTo(Imports imports) {
        imports.procedure("pthread_mutexattr_init", call -> call.store(call.argument(0), Integer.BYTES, 0));
        imports.procedure(
                "pthread_mutexattr_settype", call -> call.store(call.argument(0), Integer.BYTES, call.argument(1)));
        imports.procedure("pthread_mutexattr_destroy", _ -> {});
        imports.procedure(
                "pthread_mutex_init",
                call -> initialise(
                        call, call.argument(1) == 0 ? 0 : call.load(call.argument(1), Integer.BYTES) & TYPE_BITS));
        imports.procedure("mtx_init", call -> initialise(call, call.argument(1) & RECURSIVE));
        imports.procedure("pthread_mutex_destroy mtx_destroy", call -> destroy(call, "mutex", 0));
        imports.function("pthread_mutex_lock mtx_lock", call -> lock(call, call.argument(0)));
        imports.function("pthread_mutex_trylock", Mutexes::tryLock);
        imports.function("mtx_trylock", call -> Errno.inC11(tryLock(call)));
        imports.function("pthread_mutex_timedlock", call -> tryLock(call) == 0 ? 0 : Clock.timeOut(call, 1));
        imports.function("pthread_mutex_clocklock", call -> tryLock(call) == 0 ? 0 : Clock.timeOut(call, 2));
        imports.function("mtx_timedlock", call -> Errno.inC11(tryLock(call) == 0 ? 0 : Clock.timeOut(call, 1)));
        imports.function("pthread_mutex_unlock", call -> unlock(call, call.argument(0)));
        imports.function("mtx_unlock", call -> Errno.inC11(unlock(call, call.argument(0))));
        imports.procedure("flockfile", call -> lockStream(call, true));
        imports.function("ftrylockfile", call -> lockStream(call, false) ? 0 : Errno.EBUSY);
        imports.procedure("funlockfile", call -> {
            if (release(call, lockOfStream(call))) {
                call.machine().unlock(lockOfStream(call), call.place());
            }
        });
    }

    static long lock(Call call, long mutex) {
        // The type matters only to a thread that locks again, so no other pays for the read.
        long type = held(call).containsKey(mutex) ? typeOf(call, mutex) : 0;
        if (type == ERROR_CHECKING) {
            return Errno.EDEADLK;
        } else if (type != RECURSIVE) {
            take(call, mutex);
        } else {
            held(call).merge(mutex, 1, Integer::sum);
        }
        return 0;
    }

    static void take(Call call, long mutex) {
        if (isShared(call, mutex)) {
            call.machine().lock(mutex, call.place());
        } else if (held(call).containsKey(mutex)) {
            throw call.fatal("a lock of a mutex that the thread already holds");
        }
        held(call).put(mutex, 1);
    }

    static long unlock(Call call, long mutex) {
        if (!held(call).containsKey(mutex)) {
            long type = typeOf(call, mutex);
            if (type == RECURSIVE || type == ERROR_CHECKING) {
                return Errno.EPERM;
            }
            throw call.fatal("an unlock of a mutex that the thread does not hold");
        }
        if (release(call, mutex) && isShared(call, mutex)) {
            call.machine().unlock(mutex, call.place());
        }
        return 0;
    }

    /** Whether this run is the control that leaves out every lock. */
    static boolean isLeftOut(Call call) {
        Breakage breakage = call.thread().process.breakage;
        return breakage != null && breakage.fault() == Breakage.Fault.NO_LOCKS && breakage.apply();
    }

    private static boolean isShared(Call call, long mutex) {
        return call.memory().isEvent(mutex, true, call.place()) && !isLeftOut(call);
    }

    /** Returns whether the thread has now let go of it for good. */
    static boolean release(Call call, long lock) {
        return held(call).computeIfPresent(lock, (_, times) -> times == 1 ? null : times - 1) == null;
    }

    /** The write races with any use that is not ordered before it. */
    static void destroy(Call call, String what, int free) {
        long lock = call.argument(0);
        long state = held(call).containsKey(lock) ? ~free : call.loadInt(lock, MemoryOrder.RELAXED);
        if (state == DESTROYED) {
            throw call.fatal("a second destruction of a " + what);
        } else if (state != free) {
            throw call.fatal("the destruction of a locked " + what);
        }
        call.store(lock, Integer.BYTES, DESTROYED);
    }

    /** A {@code std::mutex} has no destructor to call, and ends with its block. */
    static void beforeFree(Call call, long block) {
        for (long lock : held(call).keySet()) {
            if (lock >= block
                    && Layout.HEAP.contains(lock)
                    && lock - block < call.machine().blockSize(block, call.place())) {
                throw call.fatal("the destruction of a locked mutex");
            }
        }
    }

    static Map<Long, Integer> held(Call call) {
        return call.thread().identity.held;
    }

    private static void initialise(Call call, long type) {
        held(call).remove(call.argument(0));
        call.store(call.argument(0), Integer.BYTES, 0);
        call.store(call.argument(0) + TYPE_OFFSET, Integer.BYTES, type);
    }

    private static long tryLock(Call call) {
        long mutex = call.argument(0);
        if (held(call).containsKey(mutex) && typeOf(call, mutex) == RECURSIVE) {
            return lock(call, mutex);
        }
        boolean taken = isShared(call, mutex)
                ? call.machine().tryLock(mutex, call.place())
                : !held(call).containsKey(mutex);
        if (taken) {
            held(call).put(mutex, 1);
        }
        return taken ? 0 : Errno.EBUSY;
    }

    private static long typeOf(Call call, long mutex) {
        return call.load(mutex + TYPE_OFFSET, Integer.BYTES) & TYPE_BITS;
    }

    private static boolean lockStream(Call call, boolean waits) {
        long lock = lockOfStream(call);
        if (!held(call).containsKey(lock)) {
            if (waits) {
                call.machine().lock(lock, call.place());
            } else if (!call.machine().tryLock(lock, call.place())) {
                return false;
            }
        }
        held(call).merge(lock, 1, Integer::sum);
        return true;
    }

    private static long lockOfStream(Call call) {
        return Layout.shadowOf(call.argument(0));
    }
}
