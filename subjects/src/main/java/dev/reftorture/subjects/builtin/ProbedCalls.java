package dev.reftorture.subjects.builtin;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.natives.CFunction;
import dev.reftorture.natives.CLibrary;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedThread;
import org.jspecify.annotations.Nullable;

/** The functions of a probed build of the C runtime, called as whichever thread the explorer runs. */
public final class ProbedCalls implements CLibrary {
    /** The kit's read of a payload word, which a scenario only records. */
    private static final String RECORDED_LOAD = "kit_load_relaxed";

    private final ProbedLibrary library;
    private @Nullable ProbedProcess process;
    private @Nullable ProbedThread thread;

    public ProbedCalls(ProbedLibrary library) {
        this.library = library;
    }

    public ProbedLibrary library() {
        return library;
    }

    /** Starts again from nothing, on the main thread. */
    public void restart(Machine machine) {
        process = library.start();
        enter(ExploredRuntime.MAIN_THREAD, machine);
        requireNonNull(thread).runConstructors();
    }

    public void enter(int number, Machine machine) {
        thread = requireNonNull(process).thread(number, machine);
    }

    @Override
    public long addressOf(String symbol) {
        return library.addressOf(symbol);
    }

    @Override
    public CFunction function(String symbol, Returns returns, int arguments) {
        long address = addressOf(symbol);
        long meaningfulBits = switch (returns) {
            case VOID -> 0;
            case BOOL -> 1;
            case WORD -> -1;
        };
        boolean branchedOn = returns != Returns.VOID && !symbol.equals(RECORDED_LOAD);
        return (first, second, third, fourth, fifth) -> {
            ProbedThread caller = requireNonNull(thread);
            long result = caller.call(address, first, second, third, fourth, fifth);
            if (branchedOn) {
                caller.branchOnResult();
            }
            return result & meaningfulBits;
        };
    }
}
