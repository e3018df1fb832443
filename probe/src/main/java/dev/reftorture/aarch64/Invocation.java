package dev.reftorture.aarch64;

import dev.reftorture.aarch64.MachineCode.Decoded;
import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.aarch64.unicorn.Calculation;
import dev.reftorture.explorer.program.Processor;
import dev.reftorture.probe.CodeSite;
import dev.reftorture.probe.Guest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs one function to its return, an instruction at a time. */
final class Invocation {
    /** Enough for the explorer to see a loop through to the 250,000 events that make it a livelock. */
    private static final long MOST_STEPS = 5_000_000;

    private static final int DEEPEST_CALL = 500;
    private static final long PAGE_MASK = -4096;

    /** Where the function returns to. No code is there. */
    private static final long EXIT = -16;

    private final EmulatedCore core;
    private final MachineCode code;
    private final Guest guest;
    private final Processor processor;
    private final Registers registers;
    private final Accesses accesses;

    private @Nullable CodeSite callers;
    private int depth;
    private long pc;

    /** The latest jump that has a source line. An import is called from there, if only by a tail call. */
    private InstructionSite jump;

    Invocation(EmulatedCore core, Registers registers, @Nullable CodeSite callers) {
        this.core = core;
        this.registers = registers;
        this.callers = callers;
        code = core.code;
        guest = core.guest;
        processor = guest.machine().processor();
        accesses = new Accesses(core.memory, registers, processor);
        jump = code.site(code.bias(), callers);
    }

    void run(long function) {
        registers.values[Register.LINK] = EXIT;
        pc = function;
        for (long steps = 0; pc != EXIT; steps++) {
            if (steps == MOST_STEPS) {
                throw guest.cannotSee("the end of a call that runs five million instructions", jump);
            }
            Decoded decoded = code.at(pc);
            pc = decoded == null ? leaveTheCode() : execute(decoded);
        }
    }

    /** Returns the address of the next instruction. */
    private long execute(Decoded decoded) {
        switch (decoded.instruction()) {
            case Instruction.Compute compute -> compute(compute, decoded, registers.dependencyOfAll(compute.reads()));
            case Instruction.Access access -> accesses.perform(access, decoded.retried(), pc, site());
            case Instruction.Branch branch -> {
                processor.branchOn(
                        registers.dependency(branch.condition().register()).all());
                return holds(decoded) ? jumpBy(branch.offset()) : pc + Decoder.BYTES;
            }
            case Instruction.Jump(long offset, boolean links) -> {
                noteJump(links);
                return jumpBy(offset);
            }
            case Instruction.JumpToRegister(int register, boolean links, boolean returns) -> {
                long target = registers.values[register];
                processor.branchOn(registers.dependency(register).all());
                noteJump(links);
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
                registers.set(target, guest.threadLocals(), Dependency.NONE);
            case Instruction.Barrier barrier -> accesses.fence(barrier, site());
            case Instruction.Simple simple -> execute(simple);
        }
        return pc + Decoder.BYTES;
    }

    private void execute(Instruction.Simple simple) {
        switch (simple) {
            case NO_OPERATION -> {}
            case CLEAR_EXCLUSIVE -> core.memory.clearExclusive();
            case TRAP -> throw guest.fatal("a crash at a trap instruction", site());
            case NOT_UNDERSTOOD -> throw notUnderstood();
        }
    }

    private void compute(Instruction.Compute compute, Decoded decoded, Dependency dependency) {
        if (Objects.requireNonNull(decoded.calculation()).applyTo(registers.values) == Calculation.Result.REFUSED) {
            throw notUnderstood();
        }
        registers.depend(compute.writes(), dependency);
    }

    private boolean holds(Decoded decoded) {
        return Objects.requireNonNull(decoded.condition()).applyTo(registers.values) == Calculation.Result.BRANCHED;
    }

    private long jumpBy(long offset) {
        if (offset == 0) {
            throw guest.fatal("an endless loop", site());
        }
        return pc + offset;
    }

    private void noteJump(boolean links) {
        if (!code.image.isLinkage(pc)) {
            jump = site();
        }
        if (links) {
            if (++depth > DEEPEST_CALL) {
                throw guest.fatal("a stack overflow", jump);
            }
            callers = jump.place();
            registers.set(Register.LINK, pc + Decoder.BYTES, Dependency.NONE);
        }
    }

    private long returnTo(long target) {
        if (depth > 0) {
            depth--;
            callers = Objects.requireNonNull(callers).caller();
        }
        return target;
    }

    private long leaveTheCode() {
        String name = code.image.importAt(pc);
        if (name == null) {
            throw guest.fatal("a call through " + (pc == 0 ? "a null" : "an invalid") + " pointer", jump);
        }
        core.memory.stack.reach(registers.values[Register.SP], jump);
        core.callImport(name, registers, jump);
        return returnTo(registers.values[Register.LINK]);
    }

    private RuntimeException notUnderstood() {
        return guest.cannotSee("what the AArch64 instruction `" + site().instruction() + "` does", site());
    }

    private InstructionSite site() {
        return code.site(pc, callers);
    }
}
