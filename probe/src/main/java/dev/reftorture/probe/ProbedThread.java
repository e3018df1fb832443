package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.compile.LineTable.Line;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls probed functions for one explorer thread. A {@code Stop} leaves the function where it stands. */
public final class ProbedThread {
    private static final int DEEPEST_CALL = 10_000;
    private static final long MOST_CALLS_WITH_NO_EVENT = 100_000;
    private static final long STACK_RESERVE = 1 << 20;
    private static final String ENDLESS_LOOP = "an endless loop";

    /** The signals of a crash. The only other one that ends a call is the probe's own timer. */
    private static final Map<Integer, String> SIGNALS =
            Map.of(4, "SIGILL", 5, "SIGTRAP", 6, "SIGABRT", 7, "SIGBUS", 8, "SIGFPE", 11, "SIGSEGV");

    /** Answers a function that the harness supplies. */
    @FunctionalInterface
    public interface Callback {
        long answer(String function, long argument, Supplier<Site> site);
    }

    final ProbedProcess process;
    final ProbedProcess.Identity identity;
    final Machine machine;
    final ThreadMemory memory;

    /** The format of what the code printed last, which often says why it aborts. */
    String lastMessage = "";

    private final Callback callback;
    private final Range stack;
    private final Emulator.@Nullable Core emulated;

    /** For each function that is running, the place of its call. */
    private final Deque<Line> callers = new ArrayDeque<>();

    ProbedThread(ProbedProcess process, ProbedProcess.Identity identity, Machine machine, Callback callback) {
        this.process = process;
        this.identity = identity;
        this.machine = machine;
        this.callback = callback;
        stack = Probe.stackOf(identity.number);
        memory = new ThreadMemory(process, machine, stack);
        Emulator emulator = process.library.emulator;
        emulated = emulator == null ? null : emulator.coreFor(new Guest(this));
    }

    /** Runs the initialisers of globals. Set-up does this once, before any other call. */
    public void runConstructors() {
        for (String what : process.library.blindSpots) {
            machine.cannotSee(Call.CANNOT_SEE + what, () -> SourceLine.NONE);
        }
        process.library.constructors.forEach(this::call);
    }

    /**
     * Calls a function with up to eight integers or pointers. Of a result that is narrower than a {@code long}, only the
     * low bytes count.
     */
    public long call(long function, long... arguments) {
        if (arguments.length > Probe.ARGUMENTS) {
            throw new IllegalArgumentException("A probed call takes at most " + Probe.ARGUMENTS + " arguments.");
        }
        synchronized (Probe.INSTANCE) {
            callers.clear();
            lastMessage = "";
            if (emulated == null) {
                Probe.INSTANCE.prepare(stack, process.library.variables.threadLocalsOf(identity.number));
            }
            return run(errnoAddress(), function, arguments);
        }
    }

    /** Says that the caller branches on what its latest call returned. Only emulated code has dependencies. */
    public void branchOnResult() {
        if (emulated != null) {
            emulated.branchOnResult();
        }
    }

    /** Says that a plain access follows, through a pointer that the code has just returned or passed. */
    public void beforeAccess(long address, int size, boolean writes) {
        if (emulated != null) {
            emulated.beforeAccess(address, size, writes);
        }
    }

    /** Ends the thread: runs the destructors of its thread-locals and of its thread-specific values. */
    public void exit() {
        while (!identity.destructors.isEmpty()) {
            ProbedProcess.Identity.Destructor destructor = identity.destructors.pop();
            call(destructor.function(), destructor.argument());
        }
        process.library.keys.destroyValues(this);
    }

    long run(long stackTop, long function, long[] arguments) {
        if (emulated != null) {
            return emulated.run(stackTop, function, arguments);
        }
        Probe probe = Probe.INSTANCE;
        Frame frame = probe.start(stackTop, function, arguments);
        Call latest = null;
        while (frame.signal() == 0 && !frame.returned()) {
            latest = new Call(this, frame, placeOf(frame.returnAddress()).source());
            if (++memory.callsSinceEvent > MOST_CALLS_WITH_NO_EVENT) {
                throw latest.fatal(ENDLESS_LOOP);
            }
            frame = switch (process.library.imports.get(frame.stub())) {
                case Import.Hook(Import.Answer answer) -> probe.answer(frame, answer.to(latest));
                case Import.Modelled(Import.Answer answer) -> {
                    memory.settle(latest);
                    yield probe.answer(frame, answer.to(latest));
                }
                case Import.Foreign foreign -> {
                    memory.settle(latest);
                    ForeignCalls.admit(foreign.name(), latest);
                    yield probe.forward(frame, foreign.address());
                }
            };
        }
        Supplier<Site> site = latest == null ? () -> SourceLine.NONE : latest;
        long result = frame.signal() == 0 ? frame.argument(0) : 0;
        memory.settle(site);
        if (frame.signal() != 0) {
            String crash = SIGNALS.get(frame.signal());
            machine.fatal(crash == null ? ENDLESS_LOOP : "a crash with " + crash, site);
        }
        return result;
    }

    void enter(Call call) {
        if (callers.size() > DEEPEST_CALL || call.frame().address() < stack.start() + STACK_RESERVE) {
            memory.settle(call);
            throw call.fatal("a stack overflow");
        }
        callers.push(placeOf(call.argument(0)));
    }

    void leave() {
        callers.poll();
    }

    long callBack(String function, Call call) {
        return callback.answer(function, call.argument(0), call);
    }

    /** Lies above the stack, where no call reaches. */
    long errnoAddress() {
        return stack.start() + stack.bytes() - 16;
    }

    /**
     * The innermost line of the author's own, or where there is none, that of a system header. A line makes a better site
     * than an address, because the explorer then knows a loop for one although the compiler has copied its first round.
     */
    private Line placeOf(long returnAddress) {
        Line line = process.library.lines.ofCallBefore(returnAddress - process.library.bias);
        Line caller = callers.peek();
        return line.own() || caller == null || !caller.own() ? line : caller;
    }
}
