package dev.reftorture.probe;

import java.util.Set;

/** Gives each thread its own identity, although all of them run on one real thread. */
final class ThreadFunctions {
    static final int FIRST_THREAD_ID = 1001;

    /** The calls whose answer depends on who asks. */
    static final Set<String> TELL_THREADS_APART = Set.of(
            "__tls_get_addr",
            "__errno_location",
            "pthread_self",
            "thrd_current",
            "gettid",
            "sched_getcpu",
            "pthread_getspecific",
            "tss_get");

    private ThreadFunctions() {}

    static void addTo(Imports imports) {
        imports.function("pthread_self thrd_current gettid", ThreadFunctions::threadId);
        imports.procedure("sched_yield pthread_yield thrd_yield", _ -> {});
        imports.unseen("pthread_create thrd_create", "a thread that the code starts itself", Errno.EAGAIN);
        imports.unseen("fork vfork", "a process that the code starts itself", -1);
        // These would take an identity for the address of the C library's record.
        imports.unseen(
                "pthread_join pthread_tryjoin_np pthread_timedjoin_np pthread_clockjoin_np pthread_detach pthread_cancel pthread_kill pthread_exit"
                        + " pthread_getattr_np pthread_getname_np pthread_setname_np pthread_getaffinity_np pthread_setaffinity_np"
                        + " pthread_getschedparam pthread_setschedparam pthread_setschedprio pthread_getcpuclockid thrd_join thrd_detach thrd_exit",
                "a call that manages a thread",
                Errno.ENOSYS);
        imports.procedure(
                "pthread_key_create __pthread_key_create tss_create",
                call -> keys(call).create(call));
        imports.procedure("pthread_key_delete tss_delete", _ -> {});
        imports.function("pthread_getspecific tss_get", call -> keys(call).get(call));
        imports.procedure("pthread_setspecific tss_set", call -> keys(call).set(call));
        imports.procedure(
                "__cxa_thread_atexit __cxa_thread_atexit_impl",
                call -> call.thread()
                        .identity
                        .destructors
                        .push(new ProbedProcess.Identity.Destructor(call.argument(0), call.argument(1))));
        // A scenario never gets as far as the end of the process.
        imports.procedure("__cxa_atexit __wrap_atexit __register_atfork", _ -> {});
    }

    static long threadId(Call call) {
        return FIRST_THREAD_ID + (long) call.thread().identity.number;
    }

    private static ThreadKeys keys(Call call) {
        return call.thread().library.keys;
    }
}
