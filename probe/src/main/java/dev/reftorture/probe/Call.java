package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import java.util.function.Supplier;

/** One call from probed code to an import. It supplies its own site to the machine. */
record Call(ProbedThread thread, Frame frame, Site site) implements Supplier<Site> {
    static final String CANNOT_SEE = "The probe cannot see ";

    @Override
    public Site get() {
        return site;
    }

    Call insideLibrary() {
        return new Call(thread, frame, new LibrarySite(site));
    }

    long argument(int index) {
        return frame.argument(index);
    }

    /** The upper half of the register is undefined for an {@code int}. */
    int intArgument(int index) {
        return (int) argument(index);
    }

    Machine machine() {
        return thread.machine;
    }

    ThreadMemory memory() {
        return thread.memory;
    }

    long load(long address, int size) {
        thread.beforeAccess(address, size, false);
        return memory().load(address, size, MemoryOrder.PLAIN, this);
    }

    void store(long address, int size, long value) {
        thread.beforeAccess(address, size, true);
        memory().store(address, size, value, MemoryOrder.PLAIN, this);
    }

    /** Calls back into probed code, further down the same stack. */
    void invoke(long function, long... arguments) {
        thread.run(frame.address(), function, arguments);
    }

    /** Ends the execution with a defect. Never returns, and has a result only so that callers can throw it. */
    RuntimeException fatal(String message) {
        machine().fatal(message, this);
        return new IllegalStateException("The machine went on after: " + message);
    }

    /** Ends the execution with no verdict. */
    RuntimeException cannotSee(String what) {
        machine().cannotSee(CANNOT_SEE + what, this);
        return new IllegalStateException("The machine went on past " + what);
    }
}
