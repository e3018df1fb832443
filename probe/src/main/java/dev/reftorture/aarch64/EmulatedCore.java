package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.probe.cpu.Continuation;
import dev.reftorture.probe.cpu.Cpu;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Stub;
import java.util.List;

/** One thread's way into and out of machine code. It carries dependencies across, in both directions. */
final class EmulatedCore implements Cpu.Core {
    /** A pointer that the code has handed out, as an argument or a result. */
    private record Pointer(long address, Dependency dependency) {}

    final MachineCode code;
    final Guest guest;
    final TrackedMemory memory;

    private List<Pointer> handedOut = List.of();
    private Dependency result = Dependency.NONE;

    /** The latest call of a model. */
    private long called;

    EmulatedCore(MachineCode code, Guest guest) {
        this.code = code;
        this.guest = guest;
        memory = new TrackedMemory(guest);
    }

    @Override
    public long run(long stackTop, long function, long[] arguments, long exit) {
        Registers registers = new Registers();
        System.arraycopy(arguments, 0, registers.values, 0, arguments.length);
        registers.values[Register.SP] = (stackTop & -16) - 16;
        registers.values[Register.LINK] = exit;
        memory.stack.startBelow(stackTop);
        return run(registers, function, 0, exit);
    }

    @Override
    public long resume(Continuation from, long exit) {
        Position position = (Position) from;
        if (position.core() != null) {
            continueFrom(position.core());
        }
        return run(position.registers().copy(), position.pc(), position.previous(), exit);
    }

    EmulatedCore copy() {
        EmulatedCore copy = new EmulatedCore(code, guest);
        copy.continueFrom(this);
        return copy;
    }

    private void continueFrom(EmulatedCore earlier) {
        memory.continueFrom(earlier.memory);
        handedOut = earlier.handedOut;
        result = earlier.result;
        called = earlier.called;
    }

    private long run(Registers registers, long pc, long previous, long exit) {
        new Invocation(this, registers).run(pc, previous, exit);
        result = registers.dependency(0);
        handedOut = List.of(pointerIn(registers, 0));
        return registers.values[0];
    }

    @Override
    public void branchOnResult() {
        guest.machine().processor().branchOn(result.all());
    }

    /** The address is taken to come from the nearest pointer at or below it that the code has just handed out. */
    @Override
    public void beforeAccess(long address, int size, boolean writes) {
        if (!guest.isEvent(address, writes, called)) {
            if (writes) {
                memory.stack.remember(address, size, Dependency.NONE);
            }
            return;
        }
        Pointer nearest = new Pointer(0, Dependency.NONE);
        for (Pointer pointer : handedOut) {
            nearest = pointer.address > nearest.address && pointer.address <= address ? pointer : nearest;
        }
        Reads reads = writes ? nearest.dependency.all() : nearest.dependency.computed();
        guest.machine().processor().dependsOn(reads, Reads.NONE);
    }

    void call(Stub function, Registers registers, long pc) {
        Pointer first = pointerIn(registers, 0);
        handedOut = List.of(first, pointerIn(registers, 1));
        called = pc;
        if (function instanceof Stub.Modelled(String name) && actsOn(first.address, name)) {
            beforeAccess(first.address, 0, true);
        }
        long answer = guest.call(function, registers, pc);
        guest.machine().processor().dependsOn(Reads.NONE, Reads.NONE);
        registers.set(0, answer, answer == first.address ? first.dependency : Dependency.NONE);
    }

    /** These reach the machine with no plain access. */
    private static boolean actsOn(long argument, String name) {
        return name.endsWith("lock")
                || (Layout.HEAP.contains(argument) && (name.equals("free") || name.startsWith("_Zd")));
    }

    private static Pointer pointerIn(Registers registers, int register) {
        return new Pointer(registers.values[register], registers.dependency(register));
    }
}
