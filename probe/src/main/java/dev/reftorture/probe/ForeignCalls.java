package dev.reftorture.probe;

import java.util.Set;
import java.util.regex.Pattern;

/** Decides whether a function without hooks may run, or would hide something from the explorer. */
final class ForeignCalls {
    /** Exceptions, casts and the like, which touch no count. */
    private static final Pattern LANGUAGE_RUNTIME = Pattern.compile(
            "__cxa_.*|_Unwind_.*|__g(xx|cc)_personality.*|__dynamic_cast|_ZSt\\d+__throw_.*|_ZNK?St(\\d+"
                    + "(bad_\\w+|exception|\\w+_error|type_info)(C[12]|D[012]|4what).*)");

    /** A library's own locks and counts hide an ordering even where they get no pointer of ours. */
    private static final Pattern SYNCHRONISES =
            Pattern.compile("(?i).*((?<![bc])lock|mutex|rcu|atomic|barrier|fence|critical|gilstate|semaphore).*");

    /** These take few arguments, and a pointer that is left in another register means nothing. */
    private static final Set<String> HARMLESS = Set.of(
            "getenv",
            "secure_getenv",
            "getpid",
            "getpagesize",
            "sysconf",
            "rand",
            "random",
            "srand",
            "time",
            "clock",
            "clock_gettime",
            "gettimeofday",
            "abs",
            "labs",
            "llabs",
            "ffs",
            "ffsl",
            "ffsll",
            "atoi",
            "strerror",
            "pthread_equal",
            "thrd_equal",
            "__once_proxy",
            "__atomic_is_lock_free");

    /** These get a pointer to print, but must not write to shared memory. */
    private static final Pattern FORMATTING = Pattern.compile("v?sn?printf|__v?sn?printf_chk");

    /** How far behind a pointer into the stack to look for a pointer to shared memory. */
    private static final int STRUCT_BYTES = 32;

    private ForeignCalls() {}

    static boolean isHarmless(String name) {
        return HARMLESS.contains(name);
    }

    static boolean belongsToTheLanguage(String name) {
        return LANGUAGE_RUNTIME.matcher(name).matches();
    }

    /** The helpers of libgcc and libc that are always linked statically. */
    static boolean isLinkedInByTheCompiler(String name) {
        return name.matches("__[a-z]+[0-9]|__stack_chk_fail_local|atexit|at_quick_exit|pthread_atfork");
    }

    /** Ends the execution if the call could touch what threads share. */
    static void admit(String name, Call call) {
        if (HARMLESS.contains(name)) {
            return;
        }
        boolean formats = FORMATTING.matcher(name).matches();
        int arguments = formats ? 1 : Frame.REGISTER_ARGUMENTS;
        boolean hides = SYNCHRONISES.matcher(name).matches();
        for (int index = 0; index < arguments; index++) {
            hides |= call.memory().isShared(call.argument(index))
                    || (!formats && leadsToSharedMemory(call, call.argument(index)));
        }
        if (hides) {
            throw call.cannotSee("inside " + name + ", which is in an uninstrumented library");
        }
    }

    private static boolean leadsToSharedMemory(Call call, long pointer) {
        ThreadMemory memory = call.memory();
        for (long at = pointer & -Long.BYTES;
                at < pointer + STRUCT_BYTES && memory.isOnOwnStack(at);
                at += Long.BYTES) {
            if (memory.isShared(Raw.word(at))) {
                return true;
            }
        }
        return false;
    }
}
