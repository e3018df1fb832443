package dev.reftorture.aarch64;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Lane;
import dev.reftorture.aarch64.isa.Register;
import dev.reftorture.aarch64.isa.RetryLoop;
import dev.reftorture.aarch64.isa.Word;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.probe.cpu.Caller;
import dev.reftorture.probe.cpu.Liveness;
import dev.reftorture.probe.cpu.Liveness.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognises a relaxed atomic addition whose result is not used: an {@code LDADD}, or the load of an exclusive pair around one addition. */
final class UnusedSums {
    private static final int FIRST_TEMPORARY = 9;
    private static final int LAST_TEMPORARY = 17;

    /** {@code ADD} and {@code SUB} that set no flags, of a constant and of a register that is not shifted. */
    private static final int OF_A_CONSTANT = 0x1100_0000;

    private static final int OF_A_CONSTANT_MASK = 0x3f80_0000;
    private static final int OF_A_REGISTER = 0x0b00_0000;
    private static final int OF_A_REGISTER_MASK = 0x3fe0_fc00;

    private record Place(long pc, @Nullable Caller callers) {}

    private final LongFunction<Instruction> code;
    private final Map<Place, Boolean> known = new HashMap<>();

    UnusedSums(LongFunction<Instruction> code) {
        this.code = code;
    }

    boolean startAt(Instruction.Access access, long pc, @Nullable Caller callers) {
        return switch (access) {
            case Instruction.Update update
            when update.operator() == Operator.ADD && update.order() == MemoryOrder.RELAXED ->
                known.computeIfAbsent(
                        new Place(pc, callers), _ -> isDead(update.target(), pc + Decoder.BYTES, callers));
            case Instruction.LoadExclusive load
            when load.order() == MemoryOrder.RELAXED ->
                known.computeIfAbsent(new Place(pc, callers), _ -> isOfAPair(load, pc, callers));
            default -> false;
        };
    }

    private boolean isOfAPair(Instruction.LoadExclusive load, long pc, @Nullable Caller callers) {
        long after = pc + 4L * Decoder.BYTES;
        return code.apply(pc + Decoder.BYTES) instanceof Instruction.Compute sum
                && code.apply(pc + 2L * Decoder.BYTES) instanceof Instruction.StoreExclusive store
                && addsTo(sum.word(), load.target())
                && sum.writes().equals(List.of(store.source()))
                && store.order() == MemoryOrder.RELAXED
                && store.base() == load.base()
                && RetryLoop.leavesNoTrace(distance -> code.apply(pc + (2L + distance) * Decoder.BYTES))
                && isDead(load.target(), after, callers)
                && isDead(store.source(), after, callers);
    }

    private static boolean addsTo(int word, int register) {
        Word fields = new Word(word);
        return fields.bits(9, 5) == register
                && ((word & OF_A_CONSTANT_MASK) == OF_A_CONSTANT
                        || ((word & OF_A_REGISTER_MASK) == OF_A_REGISTER && fields.bits(20, 16) != register));
    }

    private boolean isDead(int register, long pc, @Nullable Caller callers) {
        List<Long> returns = callers == null
                ? List.of()
                : callers.chain().map(call -> call + Decoder.BYTES).toList();
        return register == Register.ZERO || Liveness.isDead(pc, returns, register == 0, at -> step(register, at));
    }

    private Step step(int register, long pc) {
        long next = pc + Decoder.BYTES;
        return switch (code.apply(pc)) {
            case Instruction.Compute compute -> step(register, compute.reads(), compute.writes(), next);
            case Instruction.AddressOf address -> step(register, List.of(), List.of(address.target()), next);
            case Instruction.Load load ->
                step(
                        register,
                        Stream.concat(
                                        Stream.of(
                                                load.address().base(),
                                                load.address().index()),
                                        load.lanes().stream()
                                                .filter(lane -> lane.fill() == Lane.Fill.KEEP)
                                                .map(Lane::register))
                                .toList(),
                        load.lanes().stream().map(Lane::register).toList(),
                        next);
            case Instruction.Store store ->
                step(
                        register,
                        Stream.concat(
                                        Stream.of(
                                                store.address().base(),
                                                store.address().index()),
                                        store.lanes().stream().map(Lane::register))
                                .toList(),
                        List.of(),
                        next);
            case Instruction.Update update ->
                step(register, List.of(update.base(), update.operand()), List.of(update.target()), next);
            case Instruction.LoadExclusive load -> step(register, List.of(load.base()), List.of(load.target()), next);
            case Instruction.StoreExclusive store ->
                step(register, List.of(store.base(), store.source()), List.of(store.status()), next);
            case Instruction.Branch branch ->
                branch.condition().register() == register
                        ? Step.Final.READS
                        : new Step.GoesOn(next, pc + branch.offset());
            case Instruction.Jump(long offset, boolean links) ->
                links ? new Step.Calls(pc + offset, next) : Step.GoesOn.at(pc + offset);
            case Instruction.JumpToRegister jump when jump.returns() -> new Step.Returns();
            // The linker's stubs jump through this one, into a function that neither takes nor keeps a temporary.
            case Instruction.JumpToRegister jump
            when jump.target() == LAST_TEMPORARY && register >= FIRST_TEMPORARY && register < LAST_TEMPORARY ->
                Step.Final.OVERWRITES;
            case Instruction.Barrier _ -> Step.GoesOn.at(next);
            case Instruction.Simple simple when simple == Instruction.Simple.NO_OPERATION -> Step.GoesOn.at(next);
            default -> Step.Final.READS;
        };
    }

    private static Step step(int register, List<Integer> reads, List<Integer> writes, long next) {
        return reads.contains(register)
                ? Step.Final.READS
                : writes.contains(register) ? Step.Final.OVERWRITES : Step.GoesOn.at(next);
    }
}
