package dev.reftorture.aarch64.isa;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor.Trait;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an instruction does to registers, memory and the flow of control. Registers are numbered by {@link Register}. */
public sealed interface Instruction {
    /** Works on registers alone. What it writes is a function of what it reads, and depends on all of that. */
    record Compute(int word, List<Integer> reads, List<Integer> writes) implements Instruction {}

    /** {@code CSEL} and its kin. The result depends on the chosen operand alone, and is only picked by the flags. */
    record Select(Compute compute, Condition condition, int ifTrue, int ifFalse) implements Instruction {}

    /** A conditional branch on one register, encoded so that it skips one instruction if it is taken. */
    record Condition(int word, int register) {}

    record Branch(Condition condition, long offset) implements Instruction {}

    record Jump(long offset, boolean links) implements Instruction {}

    record JumpToRegister(int target, boolean links, boolean returns) implements Instruction {}

    /** {@code ADR} and {@code ADRP}. */
    record AddressOf(int target, long offset, boolean ofPage) implements Instruction {}

    record ReadThreadPointer(int target) implements Instruction {}

    /** {@code MRS} of another register that a program may read. */
    record ReadSystem(int target, SystemValue value) implements Instruction {}

    enum SystemValue {
        FLOATING_POINT_STATE,
        TICKS,
        TICKS_PER_SECOND
    }

    record Barrier(MemoryOrder order, @Nullable Trait trait) implements Instruction {}

    /** An instruction that touches memory. */
    sealed interface Access extends Instruction {}

    record Load(
            Address address,
            List<Lane> lanes,
            MemoryOrder order,
            @Nullable Trait trait) implements Access {}

    record Store(Address address, List<Lane> lanes, MemoryOrder order) implements Access {}

    record LoadExclusive(int base, int size, int target, MemoryOrder order) implements Access {}

    record StoreExclusive(int base, int size, int source, int status, MemoryOrder order) implements Access {}

    /** An LSE read-modify-write. {@code LDCLR} is an {@code AND} with the operand inverted. */
    record Update(Operator operator, int base, int size, int operand, int target, MemoryOrder order)
            implements Access {}

    record CompareAndSwap(int base, int size, int expected, int desired, MemoryOrder order) implements Access {}

    /** The size of a pair is that of both halves. */
    record LoadExclusivePair(int base, int size, int low, int high, MemoryOrder order) implements Access {}

    record StoreExclusivePair(int base, int size, int low, int high, int status, MemoryOrder order) implements Access {}

    /** Each operand is a register and the next. */
    record CompareAndSwapPair(int base, int size, int expected, int desired, MemoryOrder order) implements Access {}

    enum Simple implements Instruction {
        NO_OPERATION,
        CLEAR_EXCLUSIVE,
        SYSTEM_CALL,
        TRAP,
        NOT_UNDERSTOOD
    }
}
