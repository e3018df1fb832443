package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.probe.CodeSite;
import dev.reftorture.probe.Emulator;
import dev.reftorture.probe.Guest;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's way into and out of machine code. It carries dependencies across, in both directions. */
final class EmulatedCore implements Emulator.Core {
    private static final int ARGUMENTS = 8;

    /** A pointer that the code has handed out, as an argument or a result. */
    private record Pointer(long address, Dependency dependency) {}

    final MachineCode code;
    final Guest guest;
    final TrackedMemory memory;

    private List<Pointer> handedOut = List.of();
    private Dependency result = Dependency.NONE;

    /** While an import runs, the call of it. An import such as {@code pthread_once} calls back. */
    private @Nullable CodeSite callers;

    EmulatedCore(MachineCode code, Guest guest) {
        this.code = code;
        this.guest = guest;
        memory = new TrackedMemory(code.image, guest);
    }

    @Override
    public long run(long stackTop, long function, long[] arguments) {
        Registers registers = new Registers();
        System.arraycopy(arguments, 0, registers.values, 0, arguments.length);
        registers.values[Register.SP] = stackTop & -16;
        memory.stack.startBelow(registers.values[Register.SP]);
        new Invocation(this, registers, callers).run(function);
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
        if (!guest.isShared(address)) {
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

    void callImport(String name, Registers registers, InstructionSite site) {
        long[] values = registers.values;
        if (name.equals(Image.FIND_THREAD_LOCAL)) {
            registers.set(0, memory.constant(values[0] + Long.BYTES, site), Dependency.NONE);
            return;
        }
        Pointer first = pointerIn(registers, 0);
        handedOut = List.of(first, pointerIn(registers, 1));
        if (guest.isShared(first.address) && actsOnItsArgument(name)) {
            beforeAccess(first.address, 0, true);
        }
        CodeSite outer = callers;
        callers = site.place();
        long answer = guest.callImport(name, Arrays.copyOf(values, ARGUMENTS), values[Register.SP], site);
        callers = outer;
        guest.machine().processor().dependsOn(Reads.NONE, Reads.NONE);
        registers.set(0, answer, answer == first.address ? first.dependency : Dependency.NONE);
    }

    /** These reach the machine with no plain access. */
    private static boolean actsOnItsArgument(String name) {
        return name.equals("free") || name.startsWith("_Zd") || name.endsWith("lock");
    }

    private static Pointer pointerIn(Registers registers, int register) {
        return new Pointer(registers.values[register], registers.dependency(register));
    }
}
