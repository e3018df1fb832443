package dev.reftorture.probe;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;

/** A probed thread as an {@link Emulator} sees it. */
public final class Guest {
    private static final Frame NO_ARGUMENTS = new Frame(0);

    /** Its model leaves the unwinding to the host's own libraries. */
    private static final String THROWS = "__cxa_allocate_exception";

    private static final Imports MODELS = new Imports();

    private final ProbedThread thread;

    Guest(ProbedThread thread) {
        this.thread = thread;
    }

    /** Returns zeroed memory for a library, at the wanted place if that is free. */
    public static MemorySegment reserve(Range wanted) {
        return Raw.bytes(Placement.reserve(wanted).actual().start(), wanted.bytes());
    }

    /** Whether a process would have this function. */
    public static boolean isSupplied(String name) {
        return MODELS.find(name).isPresent() || isInLibc(name);
    }

    public Machine machine() {
        return thread.machine;
    }

    public Range stack() {
        return Probe.stackOf(thread.identity.number);
    }

    /** The address of this thread's thread-locals. */
    public long threadLocals() {
        return thread.process.library.variables.threadLocalsOf(thread.identity.number);
    }

    /** Whether an access at this address is an event. */
    public boolean isShared(long address) {
        return thread.memory.isShared(address);
    }

    public long load(long address, int size, MemoryOrder order, Site site) {
        return thread.memory.load(address, size, order, at(site));
    }

    public void store(long address, int size, long value, MemoryOrder order, Site site) {
        thread.memory.store(address, size, value, order, at(site));
    }

    /** Zeroes a part of the stack. */
    public void clear(Range range) {
        Raw.bytes(range.start(), range.bytes()).fill((byte) 0);
    }

    /** Runs the probe's model of a function. One that has none and hides nothing is the host's own. */
    public long callImport(String name, long[] arguments, long stackPointer, Site site) {
        Call call = new Call(thread, Frame.below(stackPointer, arguments), site);
        return switch (thread.process.library.known.find(name).orElse(null)) {
            case Import.Hook(Import.Answer answer) -> answer.to(call);
            case Import.Modelled(Import.Answer answer) when !name.equals(THROWS) -> answer.to(call);
            case null, default -> {
                if (!ForeignCalls.isHarmless(name) || !isInLibc(name)) {
                    throw call.cannotSee("inside " + name + ", which has no AArch64 code here");
                }
                yield Raw.callLibc(name, arguments);
            }
        };
    }

    /** Ends the execution with a defect. Never returns, and has a result only so that callers can throw it. */
    public RuntimeException fatal(String message, Site site) {
        return at(site).fatal(message);
    }

    /** Ends the execution with no verdict. */
    public RuntimeException cannotSee(String what, Site site) {
        return at(site).cannotSee(what);
    }

    private static boolean isInLibc(String name) {
        return Linker.nativeLinker().defaultLookup().find(name).isPresent();
    }

    private Call at(Site site) {
        return new Call(thread, NO_ARGUMENTS, site);
    }
}
