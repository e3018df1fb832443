package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Cpu;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.cpu.Progress;
import dev.reftorture.probe.cpu.Stack;
import dev.reftorture.probe.link.Layout;
import java.util.List;
import java.util.function.Supplier;

/** Calls probed functions for one explorer thread. A {@code Stop} leaves the function where it stands. */
public final class ProbedThread {
    private static final int MOST_ARGUMENTS = 8;

    /** Answers a function that the harness supplies. */
    @FunctionalInterface
    public interface Callback {
        long answer(String function, long argument, Supplier<Site> site);
    }

    final ProbedLibrary library;
    final ProbedProcess process;
    final ProbedProcess.Identity identity;
    final Machine machine;
    final Stack stack;
    final Progress progress;
    final ThreadMemory memory;
    final InstructionAccesses accesses;
    final Printed printed = new Printed();
    public final Pauses pauses;

    /** What clang's hooks leave unsaid: that the next compare-exchange is weak, and whether the last succeeded. */
    boolean nextIsWeak;

    boolean exchanged;

    /** What it has returned, or has given to {@code pthread_exit}. */
    long result;

    private boolean isNamed;

    private final Callback callback;
    private final Cpu.Core core;

    ProbedThread(ProbedProcess process, ProbedProcess.Identity identity, Machine machine, Callback callback) {
        this.process = process;
        this.identity = identity;
        this.machine = machine;
        this.callback = callback;
        library = process.library;
        stack = new Stack(identity.number);
        Guest guest = new GuestThread(this);
        progress = new Progress(guest);
        memory = new ThreadMemory(this);
        accesses = new InstructionAccesses(this);
        core = process.cpu.coreFor(guest);
        pauses = new Pauses(this);
        if (process.breakage != null) {
            stack.share(
                    threads().sharedIn(stack.range()), (frame, pc) -> threads().leaveFrame(frame, at(pc)));
        }
        isNamed = process.breakage == null || identity.number == 0;
    }

    /** Becomes as another run of this thread was. It must have done nothing yet. */
    public void continueFrom(ProbedThread earlier) {
        identity.continueFrom(earlier.identity);
        stack.continueFrom(earlier.stack);
        progress.continueFrom(earlier.progress);
        accesses.continueFrom(earlier.accesses);
        printed.continueFrom(earlier.printed);
        nextIsWeak = earlier.nextIsWeak;
        exchanged = earlier.exchanged;
        result = earlier.result;
        isNamed = earlier.isNamed;
    }

    /** Only to be continued from. */
    ProbedThread copy() {
        ProbedThread copy = new ProbedThread(process, process.newIdentity(identity.number), machine, callback);
        copy.continueFrom(this);
        return copy;
    }

    /** Runs the initialisers of globals. Set-up does this once, before any other call. */
    public void runConstructors() {
        constructors().forEach(constructor -> call(constructor, 0, Layout.ZEROS.start(), Layout.ZEROS.start()));
    }

    /**
     * Calls a function with up to eight integers or pointers. Of a result that is narrower than a {@code long}, only
     * the low bytes count.
     */
    public long call(long function, long... arguments) {
        if (arguments.length > MOST_ARGUMENTS) {
            throw new IllegalArgumentException("A probed call takes at most " + MOST_ARGUMENTS + " arguments.");
        }
        // Another thread may be starting the libraries, which changes memory.
        synchronized (library) {
            printed.clear();
            progress.restart();
            stack.unwind(0);
            return run(stack.start(), function, arguments, Layout.EXIT);
        }
    }

    /** How many it has run. */
    public long instructions() {
        return progress.instructions();
    }

    /** Says that the caller branches on what its latest call returned. Only code for {@code armv8} has dependencies. */
    public void branchOnResult() {
        core.branchOnResult();
    }

    /** Says that a plain access follows, through a pointer that the code has just returned or passed. */
    public void beforeAccess(long address, int size, boolean writes) {
        core.beforeAccess(address, size, writes);
    }

    /** Ends the thread: runs the destructors of its thread-locals and of its thread-specific values. */
    public void exit() {
        while (!identity.destructors.isEmpty()) {
            ProbedProcess.Identity.Destructor destructor = identity.destructors.pop();
            call(destructor.function(), destructor.argument());
        }
        library.keys.destroyValues(this);
    }

    List<Long> constructors() {
        synchronized (library) {
            library.startup
                    .blindSpots()
                    .forEach(what -> machine.passOver(Place.CANNOT_SEE + what, () -> SourceLine.NONE));
            return library.startup.constructorsOf(library.space.main);
        }
    }

    /** The model that is running is about to add to a word, and to return what that held. */
    void beforeSum(int size) {
        if (machine.managed().phase() == Managed.Phase.ACTOR && size < Wide.BYTES && core.ignoresResult()) {
            machine.processor().mark(Processor.Trait.UNUSED_SUM);
        }
    }

    Threads threads() {
        return machine.managed().threads();
    }

    /** Goes on with what {@link #call} began, here or in a run that this one continues. */
    public long resume(Continuation from) {
        synchronized (library) {
            pauses.depth++;
            try {
                return core.resume(from, Layout.EXIT);
            } finally {
                pauses.depth--;
            }
        }
    }

    /** A thread goes by the first function of the author's that it has an event in. */
    void nameAt(long pc) {
        String function = isNamed ? "" : library.sites.outermostFunction(pc, stack.callers());
        if (!function.isEmpty()) {
            isNamed = true;
            threads().name(library.threadNames.computeIfAbsent(function, VariableNames::ofFunction));
        }
    }

    long run(long stackTop, long function, long[] arguments, long exit) {
        pauses.depth++;
        try {
            return core.run(stackTop, function, arguments, exit);
        } finally {
            pauses.depth--;
        }
    }

    long callBack(String function, Call call) {
        return callback.answer(function, call.argument(0), call.place());
    }

    Place at(long pc) {
        return new Place(this, pc, null);
    }
}
