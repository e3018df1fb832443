package dev.reftorture.aarch64;

import dev.reftorture.aarch64.MachineCode.Decoded;
import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.aarch64.unicorn.Calculation;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.cpu.Progress;
import dev.reftorture.probe.link.Stub;
import java.util.Objects;
import java.util.function.LongSupplier;

/** Runs one function to its return, an instruction at a time. */
final class Invocation {

    private static final long MOST_STEPS = 5_000_000;

    private static final int SYSTEM_CALL_NUMBER = 8;
    private static final long TICKS_PER_SECOND = 1_000_000_000;
    private static final long PAGE_MASK = -4096;

    private final EmulatedCore core;
    private final MachineCode code;
    private final Guest guest;
    private final Processor processor;
    private final Registers registers;
    private final Accesses accesses;

    private long pc;

    Invocation(EmulatedCore core, Registers registers) {
        this.core = core;
        this.registers = registers;
        code = core.code;
        guest = core.guest;
        processor = guest.machine().processor();
        accesses = new Accesses(core.memory, registers, processor);
    }

    void run(long first, long previous, long exit) {
        pc = previous;
        LongSupplier outer = guest.stack().follow(() -> registers.values[Register.SP]);
        Progress progress = guest.progress();
        for (long next = first; next != exit; ) {
            if (progress.isPauseDue()) {
                guest.pauseAt(new Position(registers.copy(), next, pc, core.copy()));
            }
            Decoded decoded = code.at(next, guest, pc);
            pc = next;
            progress.step(pc, registers.values, MOST_STEPS);
            next = decoded.stub() == null ? execute(decoded) : call(decoded.stub());
        }
        guest.stack().follow(outer);
    }

    /** Returns the address of the next instruction. */
    private long execute(Decoded decoded) {
        switch (decoded.instruction()) {
            case Instruction.Compute compute -> compute(compute, decoded, registers.dependencyOfAll(compute.reads()));
            case Instruction.Access access -> {
                if (code.unusedSums.startAt(access, pc, guest.stack().callers())) {
                    core.memory.nextIsAnUnusedSum = true;
                }
                accesses.perform(access, decoded.retried(), pc);
            }
            case Instruction.Branch branch -> {
                processor.branchOn(
                        registers.dependency(branch.condition().register()).all());
                return holds(decoded) ? jumpBy(branch.offset()) : pc + Decoder.BYTES;
            }
            case Instruction.Jump(long offset, boolean links) -> {
                registers.jump = pc;
                link(links);
                return jumpBy(offset);
            }
            case Instruction.JumpToRegister(int register, boolean links, boolean returns) -> {
                long target = registers.values[register];
                processor.branchOn(registers.dependency(register).all());
                link(links);
                return returns ? returnTo(target) : target;
            }
            case Instruction.Select select -> {
                Dependency chosen = registers.dependency(holds(decoded) ? select.ifTrue() : select.ifFalse());
                compute(
                        select.compute(),
                        decoded,
                        chosen.and(registers.dependency(Register.FLAGS).asPick()));
            }
            case Instruction.AddressOf(int target, long offset, boolean ofPage) ->
                registers.set(target, (ofPage ? pc & PAGE_MASK : pc) + offset, Dependency.NONE);
            case Instruction.ReadThreadPointer(int target) ->
                registers.set(target, guest.threadPointer(), Dependency.NONE);
            case Instruction.ReadSystem(int target, Instruction.SystemValue value) ->
                registers.set(target, read(value), Dependency.NONE);
            case Instruction.Barrier barrier -> accesses.fence(barrier, pc);
            case Instruction.Simple simple -> execute(simple);
        }
        return pc + Decoder.BYTES;
    }

    private void execute(Instruction.Simple simple) {
        switch (simple) {
            case NO_OPERATION -> {}
            case CLEAR_EXCLUSIVE -> core.memory.clearExclusive();
            case SYSTEM_CALL ->
                registers.set(
                        0, guest.systemCall(registers.values[SYSTEM_CALL_NUMBER], registers, pc), Dependency.NONE);
            case TRAP -> throw guest.trap("a crash at a trap instruction", pc);
            case NOT_UNDERSTOOD -> throw guest.cannotRun(pc);
        }
    }

    private void compute(Instruction.Compute compute, Decoded decoded, Dependency dependency) {
        if (Objects.requireNonNull(decoded.calculation()).applyTo(registers.values) == Calculation.Result.REFUSED) {
            throw guest.cannotRun(pc);
        }
        registers.depend(compute.writes(), dependency);
    }

    private boolean holds(Decoded decoded) {
        return Objects.requireNonNull(decoded.condition()).applyTo(registers.values) == Calculation.Result.BRANCHED;
    }

    private long jumpBy(long offset) {
        if (offset == 0) {
            throw guest.fatal("an endless loop", pc);
        }
        return pc + offset;
    }

    private long read(Instruction.SystemValue value) {
        return switch (value) {
            case FLOATING_POINT_STATE -> 0;
            case TICKS -> guest.read(Guest.Reading.CLOCK, pc);
            case TICKS_PER_SECOND -> TICKS_PER_SECOND;
        };
    }

    private void link(boolean links) {
        if (links) {
            registers.jump = pc;
            guest.stack().enter(pc, registers.values[Register.SP]);
            registers.set(Register.LINK, pc + Decoder.BYTES, Dependency.NONE);
        }
    }

    private long returnTo(long target) {
        guest.stack().leave(registers.values[Register.SP], pc);
        return target;
    }

    private long call(Stub stub) {
        if (stub instanceof Stub.Indirect function) {
            return guest.resolve(function);
        }
        core.call(stub, registers, registers.jump);
        return returnTo(registers.values[Register.LINK]);
    }
}
