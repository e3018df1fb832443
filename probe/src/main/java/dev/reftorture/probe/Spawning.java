package dev.reftorture.probe;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Linker;

/** Starting, joining and ending the threads of a whole program. */
final class Spawning {
    /** Where glibc keeps the flag for a detached thread in {@code pthread_attr_t}. */
    private static final int ATTRIBUTE_FLAGS = 8;

    private static final int DETACHED = 1;
    private static final int LEAST_STACK_BYTES = 16_384;

    private static final String STOP_UNWINDING = "probe_stop_unwinding";
    private static final int END_OF_STACK = 16;

    private Spawning() {}

    static void addTo(Imports imports) {
        imports.inAProgram("pthread_create", call -> {
            boolean detached = call.argument(1) != 0
                    && (call.load(call.argument(1) + ATTRIBUTE_FLAGS, Integer.BYTES) & DETACHED) != 0;
            return create(call, call.argument(2), call.argument(3), detached);
        });
        imports.inAProgram("thrd_create", call -> create(call, call.argument(1), call.argument(2), false));
        imports.inAProgram("pthread_join", call -> join(call, Long.BYTES));
        imports.inAProgram("thrd_join", call -> Errno.inC11(join(call, Integer.BYTES)));
        // A thread that has ended may not be seen to have yet.
        imports.inAProgram("pthread_tryjoin_np", call -> call.chooses(0) ? Errno.EBUSY : join(call, Long.BYTES));
        imports.inAProgram(
                "pthread_timedjoin_np", call -> call.chooses(0) ? Clock.timeOut(call, 2) : join(call, Long.BYTES));
        imports.inAProgram(
                "pthread_clockjoin_np", call -> call.chooses(0) ? Clock.timeOut(call, 3) : join(call, Long.BYTES));
        imports.inAProgram("pthread_detach thrd_detach", call -> claim(call, threadOf(call), "a detach"));
        imports.inAProgram(
                "pthread_setname_np pthread_setaffinity_np pthread_setschedparam pthread_setschedprio", _ -> 0);
        imports.inAProgram("pthread_exit thrd_exit", call -> {
            call.thread().result = call.argument(0);
            throw unwind(call);
        });
        imports.function("__pthread_get_minstack", _ -> LEAST_STACK_BYTES);
        imports.procedure(
                "__pthread_register_cancel",
                call -> call.thread().identity.cleanups.push(call.argument(0)));
        imports.procedure(
                "__pthread_unregister_cancel",
                call -> call.thread().identity.cleanups.poll());
        imports.procedure("__pthread_unwind_next", call -> {
            throw unwind(call);
        });
        imports.procedure(STOP_UNWINDING, call -> {
            if ((call.intArgument(1) & END_OF_STACK) != 0) {
                throw new ProcessRun.Ending(false, call.place());
            }
        });
    }

    private static long create(Call call, long function, long argument, boolean detached) {
        if (function == 0) {
            throw call.fatal("a thread with no function");
        }
        Threads threads = call.thread().threads();
        int thread = threads.reserve(call.place());
        call.store(call.argument(0), Long.BYTES, ThreadFunctions.FIRST_THREAD_ID + (long) thread);
        if (detached) {
            claim(call, thread, "a detach");
        }
        call.memory().publish(argument, call.place());
        threads.start(thread, new Threads.Start(function, argument), call.place());
        return 0;
    }

    private static long join(Call call, int resultBytes) {
        int thread = threadOf(call);
        if (thread == call.thread().identity.number) {
            return Errno.EDEADLK;
        }
        claim(call, thread, "a join");
        long result = call.thread().threads().join(thread, call.place());
        if (call.argument(1) != 0) {
            call.store(call.argument(1), resultBytes, result);
        }
        return 0;
    }

    private static int threadOf(Call call) {
        long thread = call.argument(0) - ThreadFunctions.FIRST_THREAD_ID;
        if (thread < 0 || thread >= Layout.THREADS) {
            throw call.fatal("a join or a detach of a thread that was never started");
        }
        return (int) thread;
    }

    /** A thread is joined or detached at most once. */
    private static long claim(Call call, int thread, String what) {
        long word = Layout.shadowOf(Layout.spareRecordOf(thread));
        if (call.machine().readModifyWrite(Operator.EXCHANGE, word, Integer.BYTES, 1, MemoryOrder.RELAXED, call.place())
                != 0) {
            throw call.fatal(what + " of a thread that is already joined or detached");
        }
        return 0;
    }

    /** Runs the handlers of {@code pthread_cleanup_push} in C, and the destructors of C++. */
    private static RuntimeException unwind(Call call) {
        ProbedThread thread = call.thread();
        Linker linker = thread.library.space.linker;
        Long cleanup = thread.identity.cleanups.poll();
        if (cleanup != null) {
            thread.resume(call.frame().calling(call.ofLibc("_longjmp"), cleanup, 1));
        } else if (thread.library.space.main.file.tables().dynamicSymbols().stream()
                .anyMatch(symbol -> symbol.name().endsWith("_personality_v0"))) {
            thread.resume(call.frame()
                    .calling(
                            call.ofLibc("_Unwind_ForcedUnwind"),
                            Layout.spareRecordOf(thread.identity.number),
                            linker.stubOf(STOP_UNWINDING),
                            0));
        } else {
            return new ProcessRun.Ending(false, call.place());
        }
        return call.fatal("a return from a function that pthread_exit has left");
    }
}
