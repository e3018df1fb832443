package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Frame;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.cpu.Progress;
import dev.reftorture.probe.cpu.Stack;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Stub;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers the core that runs one thread. */
record GuestThread(ProbedThread thread) implements Guest {
    @Override
    public Machine machine() {
        return thread.machine;
    }

    @Override
    public Stack stack() {
        return thread.stack;
    }

    @Override
    public Progress progress() {
        return thread.progress;
    }

    @Override
    public void pauseAt(Continuation rest) {
        thread.pauses.pauseAt(rest);
    }

    @Override
    public long threadPointer() {
        return Layout.threadPointerOf(thread.identity.number);
    }

    @Override
    public @Nullable Stub enter(long address, long pc) {
        AddressSpace space = thread.library.space;
        Image image = space.imageAt(address);
        if (image != null && image.kind != Image.Kind.MAIN) {
            thread.library.startup.require(thread.at(pc));
        }
        Stub stub = space.linker.stubAt(address);
        if (stub == null && (image == null || !image.isCode(address))) {
            throw fatal(address == 0 ? "a call through a null pointer" : "a call through an invalid pointer", pc);
        }
        return stub;
    }

    @Override
    public long resolve(Stub.Indirect function) {
        return thread.library.startup.resolve(function, thread.at(0));
    }

    @Override
    public long call(Stub function, Frame frame, long pc) {
        if (thread.process.countsAsCoverage) {
            thread.library.noteCall(pc);
        }
        return switch (function) {
            case Stub.Modelled(String name)
            when thread.process.breakage != null && ProcessRun.endsSetUp(name, thread) ->
                throw new ProcessRun.Suspension(frame.calling(thread.library.space.linker.stubOf(name)));
            case Stub.Modelled(String name) ->
                thread.library.models.find(name).to(new Call(thread, frame, thread.at(pc)));
            case Stub.Undefined(String name) -> {
                thread.at(pc).passOver(thread.library.reachUndefined(name, thread.at(pc)));
                yield 0;
            }
            case Stub.Indirect _ -> throw new IllegalArgumentException("A core resolves an indirect function first.");
        };
    }

    @Override
    public long systemCall(long number, Frame frame, long pc) {
        return Kernel.answer(number, new Call(thread, frame, thread.at(pc)).insideLibrary());
    }

    @Override
    public long read(Reading reading, long pc) {
        Call call = new Call(thread, Frame.NONE, thread.at(pc)).insideLibrary();
        return switch (reading) {
            case CLOCK -> thread.identity.clock.read(call);
            case CPU -> Processors.current(call);
            case RANDOM -> RandomNumbers.next(call);
            case FEATURES -> {
                if (thread.library.sites.originOf(pc) != Sites.Origin.RUNTIME) {
                    call.caveat(Caveats.Fixed.FEATURES);
                }
                yield thread.identity.cpu;
            }
        };
    }

    @Override
    public boolean isEvent(long address, boolean writes, long pc) {
        return thread.memory.isEvent(address, writes, thread.at(pc));
    }

    @Override
    public long load(long address, int size, MemoryOrder order, long pc) {
        return thread.accesses.load(address, size, order, pc);
    }

    @Override
    public void store(long address, int size, long value, MemoryOrder order, long pc) {
        thread.accesses.store(address, size, value, order, pc);
    }

    @Override
    public void beforeStore(long address, int size, long value, long pc) {
        thread.memory.beforeStore(address, size, value, thread.at(pc));
    }

    @Override
    public long update(Operator operator, long address, int size, long operand, MemoryOrder order, long pc) {
        return thread.memory.update(
                operator, address, size, operand, order, thread.accesses.beforeLocked(address, size, pc));
    }

    @Override
    public Exchange compare(long address, int size, long expected, long desired, MemoryOrder order, long pc) {
        return thread.memory.compare(
                address,
                size,
                expected,
                desired,
                ThreadMemory.Orders.strong(order),
                thread.accesses.beforeLocked(address, size, pc));
    }

    @Override
    public void fence(MemoryOrder order, long pc) {
        thread.accesses.fence(order, pc);
    }

    @Override
    public Supplier<Site> siteOf(long pc) {
        return thread.accesses.asMachineCode(pc);
    }

    @Override
    public RuntimeException fatal(String message, long pc) {
        return thread.at(pc).fatal(message);
    }

    @Override
    public RuntimeException trap(String message, long pc) {
        return thread.at(pc).abort(message);
    }

    @Override
    public RuntimeException cannotSee(String what, long pc) {
        return thread.at(pc).cannotSee(what);
    }

    /** It may be waiting for a word of its stack that another thread has yet to be seen to write, so the others go on. */
    @Override
    public RuntimeException loopsForEver(long pc) {
        if (hasOtherThreads()) {
            thread.threads().spin(thread.at(pc));
        }
        return fatal("an endless loop", pc);
    }

    @Override
    public RuntimeException loopsTooLong(String what, long pc) {
        if (hasOtherThreads()) {
            thread.at(pc).passOver(what);
            thread.machine.managed().setAside();
        }
        return cannotSee(what, pc);
    }

    @Override
    public RuntimeException cannotRun(long pc) {
        String text = thread.library.sites.spell(pc);
        return cannotSee(
                "the instruction "
                        + (text.isEmpty()
                                ? "0x%08x".formatted(thread.library.space.memory.read(pc, Integer.BYTES))
                                : text),
                pc);
    }

    private boolean hasOtherThreads() {
        return thread.process.breakage != null && thread.machine.managed().phase() == Managed.Phase.ACTOR;
    }
}
