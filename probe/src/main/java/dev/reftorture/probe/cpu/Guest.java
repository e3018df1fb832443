package dev.reftorture.probe.cpu;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.probe.link.Stub;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's memory, models and kernel, as its core sees them. Each {@code pc} is the address of the instruction that
 * asks, and an order is the one that the instruction itself has. Any call may end the execution.
 */
public interface Guest {
    /** What an instruction can ask that real machines answer differently each time. */
    enum Reading {
        CLOCK,
        CPU,
        RANDOM,
        FEATURES
    }

    Machine machine();

    Stack stack();

    Progress progress();

    long threadPointer();

    /** The core is between two instructions, and {@link Progress#isPauseDue}. */
    void pauseAt(Continuation rest);

    /** Makes sure that there are instructions or a stub at an address that is reached for the first time. */
    @Nullable
    Stub enter(long address, long pc);

    /** Where an indirect function leads. */
    long resolve(Stub.Indirect function);

    long call(Stub function, Frame frame, long pc);

    long systemCall(long number, Frame frame, long pc);

    long read(Reading reading, long pc);

    /** Whether an access at this address would go to the explorer. */
    boolean isEvent(long address, boolean writes, long pc);

    long load(long address, int size, MemoryOrder order, long pc);

    void store(long address, int size, long value, MemoryOrder order, long pc);

    /** A core is about to hand this value to the machine by itself. */
    void beforeStore(long address, int size, long value, long pc);

    /** Returns the value before. */
    long update(Operator operator, long address, int size, long operand, MemoryOrder order, long pc);

    Exchange compare(long address, int size, long expected, long desired, MemoryOrder order, long pc);

    void fence(MemoryOrder order, long pc);

    /** The site of an instruction that goes to the machine by itself. */
    Supplier<Site> siteOf(long pc);

    /** Ends the execution with a defect. Never returns, and has a result only so that callers can throw it. */
    RuntimeException fatal(String message, long pc);

    /** An instruction that is there to end the process. */
    RuntimeException trap(String message, long pc);

    /** The thread is back in a state that it had, with no event since. */
    RuntimeException loopsForEver(long pc);

    /** As {@link #cannotSee}, for a loop with no event. */
    RuntimeException loopsTooLong(String what, long pc);

    /** Ends the execution with no verdict. */
    RuntimeException cannotSee(String what, long pc);

    /** The same for an instruction that the core cannot run. */
    RuntimeException cannotRun(long pc);
}
