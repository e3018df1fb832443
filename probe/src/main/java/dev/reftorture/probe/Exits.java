package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.probe.ProbedProcess.Identity.Destructor;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Layout;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The end of a whole program. Its handlers of {@code atexit} are kept as the C library keeps them, under a lock. */
final class Exits {
    private static final long LOCK = Layout.shadowOf(Layout.EXIT);
    private static final long COUNT = LOCK + Long.BYTES;

    /** The compiler's own destructor would run the handlers again. */
    private static final String OF_THE_COMPILER = "__do_global_dtors_aux";

    private Exits() {}

    static void addTo(Imports imports) {
        imports.inAProgram("__cxa_atexit __wrap_atexit", Exits::register);
        imports.unseen("on_exit __cxa_at_quick_exit", "a handler for the end of the process", 0);
        imports.inAProgram("exit", call -> {
            requireSuccess(call);
            runHandlers(call.place(), call.frame().stackPointer());
            throw leave(call);
        });
        imports.inAProgram("_exit _Exit quick_exit", call -> {
            requireSuccess(call);
            throw leave(call);
        });
    }

    /** Runs the destructors of the thread's thread-locals, the handlers, and the functions that are marked as destructors. */
    static void runHandlers(Place place, long stackTop) {
        ProbedThread thread = place.thread();
        while (!thread.identity.destructors.isEmpty()) {
            run(thread, stackTop, thread.identity.destructors.pop());
        }
        for (Destructor handler = takeHandler(place); handler != null; handler = takeHandler(place)) {
            run(thread, stackTop, handler);
        }
        AddressSpace space = thread.library.space;
        for (long slot : space.main.file.tables().destructorSlots()) {
            long function = space.memory.word(space.main.bias + slot);
            if (function != thread.library.find(OF_THE_COMPILER).orElse(0)) {
                run(thread, stackTop, new Destructor(function, 0));
            }
        }
    }

    /** The last thread to end would run them, and which that is the probe does not know. */
    static void skipHandlers(Place place) {
        if (takeHandler(place) != null) {
            place.thread().library.caveats.add(Caveats.Fixed.NO_EXIT_HANDLERS);
        }
    }

    private static void run(ProbedThread thread, long stackTop, Destructor handler) {
        synchronized (thread.library) {
            thread.run(stackTop, handler.function(), new long[] {handler.argument()}, Layout.EXIT);
        }
    }

    private static void requireSuccess(Call call) {
        if (call.intArgument(0) != 0) {
            throw Diagnostics.end(call, "exit(" + call.intArgument(0) + ")");
        }
    }

    /** What the frames and the registers still point to is no leak. */
    private static RuntimeException leave(Call call) {
        LongStream.concat(
                        call.thread().stack.liveWords(), call.frame().calling(0).values())
                .filter(Layout.HEAP::contains)
                .distinct()
                .forEach(call.machine()::exemptFromLeaks);
        return new ProcessRun.Ending(true, call.place());
    }

    private static long register(Call call) {
        Machine machine = call.machine();
        call.memory().publish(call.argument(1), call.place());
        machine.lock(LOCK, call.place());
        long count = machine.load(COUNT, Long.BYTES, MemoryOrder.PLAIN, call.place());
        machine.store(entry(count), Long.BYTES, call.argument(0), MemoryOrder.PLAIN, call.place());
        machine.store(entry(count) + Long.BYTES, Long.BYTES, call.argument(1), MemoryOrder.PLAIN, call.place());
        machine.store(COUNT, Long.BYTES, count + 1, MemoryOrder.PLAIN, call.place());
        machine.unlock(LOCK, call.place());
        return 0;
    }

    private static @Nullable Destructor takeHandler(Place place) {
        Machine machine = place.thread().machine;
        machine.lock(LOCK, place);
        long last = machine.load(COUNT, Long.BYTES, MemoryOrder.PLAIN, place) - 1;
        Destructor handler = null;
        if (last >= 0) {
            handler = new Destructor(
                    machine.load(entry(last), Long.BYTES, MemoryOrder.PLAIN, place),
                    machine.load(entry(last) + Long.BYTES, Long.BYTES, MemoryOrder.PLAIN, place));
            machine.store(COUNT, Long.BYTES, last, MemoryOrder.PLAIN, place);
        }
        machine.unlock(LOCK, place);
        return handler;
    }

    private static long entry(long index) {
        return LOCK + 2 * Long.BYTES * (index + 1);
    }
}
