package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.RetryLoop;
import dev.reftorture.aarch64.unicorn.Calculation;
import dev.reftorture.aarch64.unicorn.Calculator;
import dev.reftorture.aarch64.unicorn.Unicorn;
import dev.reftorture.probe.cpu.CodeCache;
import dev.reftorture.probe.cpu.Cpu;
import dev.reftorture.probe.cpu.Guest;
import dev.reftorture.probe.link.Stub;
import dev.reftorture.probe.link.Words;
import org.jspecify.annotations.Nullable;

/** The AArch64 code of one address space, decoded as it is reached. */
public final class MachineCode implements Cpu {
    /**
     * An instruction that is ready to run, or a stub.
     *
     * @param retried whether it is an exclusive store whose failure only starts its loop again
     */
    record Decoded(
            Instruction instruction,
            @Nullable Calculation calculation,
            @Nullable Calculation condition,
            boolean retried,
            @Nullable Stub stub) {}

    /** Started on first use. */
    private static final class Shared {
        static final Calculator CALCULATOR = new Calculator(new Unicorn());
    }

    final UnusedSums unusedSums = new UnusedSums(this::decode);

    private final Words memory;
    private final CodeCache<Decoded> decoded = new CodeCache<>();

    public MachineCode(Words memory) {
        this.memory = memory;
    }

    @Override
    public Core coreFor(Guest guest) {
        return new EmulatedCore(this, guest);
    }

    /** The thread got here from the instruction at {@code pc}. */
    Decoded at(long address, Guest guest, long pc) {
        Decoded known = decoded.at(address);
        if (known != null) {
            return known;
        } else if (address % Decoder.BYTES != 0) {
            throw guest.fatal("a call through an invalid pointer", pc);
        }
        Stub stub = guest.enter(address, pc);
        return decoded.keep(
                address,
                stub == null
                        ? prepare(address)
                        : new Decoded(Instruction.Simple.NO_OPERATION, null, null, false, stub));
    }

    private Decoded prepare(long address) {
        Calculator calculator = Shared.CALCULATOR;
        Instruction instruction = decode(address);
        return switch (instruction) {
            case Instruction.Compute compute -> new Decoded(compute, calculator.of(compute), null, false, null);
            case Instruction.Select select ->
                new Decoded(select, calculator.of(select.compute()), calculator.of(select.condition()), false, null);
            case Instruction.Branch branch -> new Decoded(branch, null, calculator.of(branch.condition()), false, null);
            default ->
                new Decoded(
                        instruction,
                        null,
                        null,
                        RetryLoop.leavesNoTrace(distance -> decode(address + (long) distance * Decoder.BYTES)),
                        null);
        };
    }

    private Instruction decode(long address) {
        return Decoder.decode((int) memory.read(address, Decoder.BYTES));
    }
}
