package dev.reftorture.probe;

import dev.reftorture.explorer.program.Range;
import java.util.Set;

/** Gives each thread its own identity and thread-locals, although all of them run on one real thread. */
final class ThreadFunctions {
    private static final boolean ON_AARCH64 = System.getProperty("os.arch").equals("aarch64");
    private static final int FIRST_THREAD_ID = 1001;

    /** The calls whose answer depends on who asks. */
    static final Set<String> TELL_THREADS_APART = Set.of(
            "__tls_get_addr",
            "__errno_location",
            "pthread_self",
            "thrd_current",
            "gettid",
            "sched_getcpu",
            "syscall",
            "pthread_getspecific",
            "tss_get");

    private ThreadFunctions() {}

    static void addTo(Imports imports) {
        imports.add("__tls_get_addr", new Import.Hook(ThreadFunctions::threadLocal));
        imports.add("__errno_location", new Import.Hook(call -> call.thread().errnoAddress()));
        imports.function("pthread_self thrd_current gettid", ThreadFunctions::threadId);
        imports.function("sched_getcpu", call -> call.thread().identity.number);
        imports.function("syscall", ThreadFunctions::systemCall);
        imports.procedure("sched_yield pthread_yield thrd_yield thrd_sleep sleep usleep nanosleep", _ -> {});
        imports.procedure("pthread_create thrd_create fork", call -> {
            throw call.cannotSee("a thread or process that the code starts itself");
        });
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
        imports.procedure("__cxa_atexit __register_atfork", _ -> {});
    }

    private static long threadLocal(Call call) {
        ProbedLibrary library = call.thread().process.library;
        long index = call.argument(0);
        if (library.ownThreadLocals.contains(index)) {
            return library.variables.threadLocalsOf(call.thread().identity.number) + Raw.word(index + Long.BYTES);
        }
        // std::call_once hands its function to libstdc++ in such a word.
        long address = library.callForeign("__tls_get_addr", index);
        call.memory().adopt(new Range(address, Long.BYTES));
        return address;
    }

    /** A futex may always wake for no reason, which turns a wait into the spin around it. */
    private static long systemCall(Call call) {
        int number = call.intArgument(0);
        boolean aarch64 = ON_AARCH64 || call.thread().process.library.emulator != null;
        int gettid = aarch64 ? 178 : 186;
        int futex = aarch64 ? 98 : 202;
        if (number != gettid && number != futex) {
            throw call.cannotSee("system call " + number);
        }
        return number == gettid ? threadId(call) : 0;
    }

    private static long threadId(Call call) {
        return FIRST_THREAD_ID + (long) call.thread().identity.number;
    }

    private static ThreadKeys keys(Call call) {
        return call.thread().process.library.keys;
    }
}
