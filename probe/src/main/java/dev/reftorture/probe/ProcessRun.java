package dev.reftorture.probe;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.probe.compile.ProbedBinary;
import dev.reftorture.probe.cpu.Continuation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One run of a whole program. Set-up is {@code main}'s thread for as long as it has no choice to make: it is then
 * suspended, and the first actor goes on from there.
 */
final class ProcessRun implements Instance {
    /** The calls that set-up cannot make: they start or end a thread, call back into the code, or may go two ways. */
    private static final Pattern ENDS_SET_UP = Pattern.compile(
            "(pthread|thrd)_(create|exit|\\w*join\\w*)|pthread_once|call_once|_?[Ee]xit|quick_exit|sched_getcpu|.*_compare_exchange_weak|"
                    + ProbedBinary.NEXT_IS_WEAK);

    private static final Map<String, Boolean> KNOWN_TO_END_IT = new ConcurrentHashMap<>();

    /** Leaves the interpreter, since the thread is to go on as an actor. */
    static final class Suspension extends RuntimeException {
        private static final long serialVersionUID = 1;
        final transient Continuation rest;

        Suspension(Continuation rest) {
            super(null, null, false, false);
            this.rest = rest;
        }
    }

    /** Leaves the interpreter, since the thread has ended, and perhaps the process with it. */
    static final class Ending extends RuntimeException {
        private static final long serialVersionUID = 1;
        final boolean ofTheProcess;
        final transient Place place;

        Ending(boolean ofTheProcess, Place place) {
            super(null, null, false, false);
            this.ofTheProcess = ofTheProcess;
            this.place = place;
        }
    }

    /**
     * Where set-up has left {@code main}'s thread, or a checkpoint any thread.
     *
     * @param rest of the function that it was in, or null if {@code main} has returned
     * @param functions those that it has yet to call: constructors, and last {@code main}
     */
    private record Start(ProbedThread thread, @Nullable Continuation rest, List<Long> functions)
            implements Checkpoints.State {}

    private final ProbedProcess process;
    private @Nullable Start start;

    ProcessRun(ProbedProcess process) {
        this.process = process;
    }

    static boolean endsSetUp(String model, ProbedThread thread) {
        return thread.machine.managed().phase() == Managed.Phase.SET_UP
                && KNOWN_TO_END_IT.computeIfAbsent(
                        model, name -> ENDS_SET_UP.matcher(name).matches());
    }

    @Override
    public void setUp(Machine machine) {
        ProbedThread thread = process.thread(0, machine);
        Deque<Long> functions = new ArrayDeque<>(thread.constructors());
        functions.add(process.library.addressOf("main"));
        try {
            runEach(thread, functions, 0);
            start = new Start(thread, null, List.of());
        } catch (Suspension suspension) {
            start = new Start(thread, suspension.rest, List.copyOf(functions));
        }
    }

    @Override
    public Optional<Supplier<Instance>> snapshot() {
        return Optional.of(() -> {
            ProcessRun copy = new ProcessRun(process.copy());
            copy.start = start;
            return copy;
        });
    }

    @Override
    public void actor(int index, Machine machine) {
        ProbedThread thread = process.thread(index, machine);
        Start from = machine.managed().checkpoints().start() instanceof Start saved ? saved : index == 0 ? start : null;
        if (from != null) {
            thread.continueFrom(from.thread);
        }
        try {
            if (index == 0) {
                runMain(thread, requireNonNull(from));
            } else {
                thread.result = from == null ? begin(thread) : resume(thread, from);
                endThread(thread.at(thread.stack.lastReturn()));
            }
        } catch (Ending ending) {
            if (ending.ofTheProcess) {
                endProcess(ending.place);
            } else {
                endThread(ending.place);
            }
        }
    }

    /** Nothing is taken from a thread that has ended. */
    @Override
    public Object resultOf(int actor) {
        return actor;
    }

    @Override
    public Outcome finish(Machine machine) {
        throw new UnsupportedOperationException("A whole program has no final phase.");
    }

    private static long begin(ProbedThread thread) {
        Threads.Start work = thread.threads().awaitStart();
        return withCheckpoints(thread, List.of(), () -> thread.call(work.function(), work.argument()));
    }

    private static long resume(ProbedThread thread, Start start) {
        return withCheckpoints(thread, start.functions, () -> thread.resume(requireNonNull(start.rest)));
    }

    private static long withCheckpoints(ProbedThread thread, List<Long> later, LongSupplier call) {
        return thread.pauses.during(call, (copy, rest) -> new Start(copy, rest, later));
    }

    private static void runMain(ProbedThread thread, Start start) {
        if (start.rest != null) {
            runEach(thread, new ArrayDeque<>(start.functions), resume(thread, start));
        }
        Place end = thread.at(thread.stack.lastReturn());
        Exits.runHandlers(end, thread.stack.start());
        endProcess(end);
    }

    /** The last of them is {@code main}, which must return 0. If there is none left, it has returned this. */
    private static void runEach(ProbedThread thread, Deque<Long> functions, long returned) {
        long status = returned;
        while (!functions.isEmpty()) {
            long function = functions.pop();
            status = withCheckpoints(
                    thread,
                    List.copyOf(functions),
                    () -> thread.call(function, 1, Startup.ARGUMENTS, Startup.ARGUMENTS + 2 * Long.BYTES));
        }
        if ((int) status != 0) {
            throw thread.at(thread.stack.lastReturn()).fatal(thread.printed.after("main returned " + (int) status));
        }
    }

    private static void endThread(Place place) {
        ProbedThread thread = place.thread();
        thread.stack.unwind(place.pc());
        thread.memory.publish(thread.result, place);
        thread.exit();
        thread.printed.flush(place);
        if (thread.identity.number == 0) {
            Exits.skipHandlers(place);
        }
        thread.threads().end(thread.result);
    }

    private static void endProcess(Place place) {
        place.thread().printed.flush(place);
        place.thread().threads().exit(place);
    }
}
