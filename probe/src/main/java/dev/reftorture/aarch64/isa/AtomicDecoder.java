package dev.reftorture.aarch64.isa;

import static dev.reftorture.aarch64.isa.Instruction.Simple.NOT_UNDERSTOOD;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Processor.Trait;
import java.util.List;

/** Decodes the accesses that acquire, release, or read and write at once.  */
final class AtomicDecoder {
    /** By the opcode of {@code LDADD}, {@code LDCLR} and so on, up to {@code SWP}. */
    private static final List<Operator> OPERATORS = List.of(
            Operator.ADD,
            Operator.AND,
            Operator.XOR,
            Operator.OR,
            Operator.MAX,
            Operator.MIN,
            Operator.UNSIGNED_MAX,
            Operator.UNSIGNED_MIN,
            Operator.EXCHANGE);

    private static final int LDAPR = 0b1100;

    private AtomicDecoder() {}

    static Instruction exclusiveOrOrdered(Word word) {
        int size = 1 << word.bits(31, 30);
        int data = Register.orZero(word.rd());
        int other = Register.orZero(word.rm());
        boolean ordered = word.bit(15);
        return switch (word.bits(24, 21)) {
            case 0b0000 -> new Instruction.StoreExclusive(word.rn(), size, data, other, order(false, ordered));
            case 0b0010 -> new Instruction.LoadExclusive(word.rn(), size, data, order(ordered, false));
            case 0b0001, 0b0011 -> ofPair(word);
            case 0b0100 ->
                ordered ? new Instruction.Store(base(word), lane(word), MemoryOrder.RELEASE) : NOT_UNDERSTOOD;
            case 0b0110 ->
                ordered ? new Instruction.Load(base(word), lane(word), MemoryOrder.ACQUIRE, null) : NOT_UNDERSTOOD;
            case 0b0101, 0b0111 ->
                new Instruction.CompareAndSwap(word.rn(), size, other, data, order(word.bit(22), ordered));
            default -> NOT_UNDERSTOOD;
        };
    }

    static Instruction update(Word word) {
        int opcode = word.bits(15, 12);
        if (!word.bit(26) && opcode == LDAPR && word.bits(23, 22) == 0b10) {
            return new Instruction.Load(base(word), lane(word), MemoryOrder.ACQUIRE, Trait.ACQUIRE_PC);
        }
        if (word.bit(26) || opcode >= OPERATORS.size()) {
            return NOT_UNDERSTOOD;
        }
        return new Instruction.Update(
                OPERATORS.get(opcode),
                word.rn(),
                1 << word.bits(31, 30),
                Register.orZero(word.rm()),
                Register.orZero(word.rd()),
                order(word.bit(23), word.bit(22)));
    }

    private static Instruction ofPair(Word word) {
        int size = word.bit(30) ? 16 : 8;
        int low = Register.orZero(word.rd());
        int high = Register.orZero(word.bits(14, 10));
        if (!word.bit(31)) {
            return word.rd() % 2 != 0 || word.rm() % 2 != 0
                    ? NOT_UNDERSTOOD
                    : new Instruction.CompareAndSwapPair(
                            word.rn(), size, word.rm(), low, order(word.bit(22), word.bit(15)));
        }
        return word.bit(22)
                ? new Instruction.LoadExclusivePair(word.rn(), size, low, high, order(word.bit(15), false))
                : new Instruction.StoreExclusivePair(
                        word.rn(), size, low, high, Register.orZero(word.rm()), order(false, word.bit(15)));
    }

    private static Address base(Word word) {
        return Address.at(word.rn(), 0, Address.Indexing.OFFSET);
    }

    private static List<Lane> lane(Word word) {
        return List.of(Lane.general(word.rd(), 1 << word.bits(31, 30), Lane.Fill.ZEROS));
    }

    private static MemoryOrder order(boolean acquires, boolean releases) {
        if (acquires) {
            return releases ? MemoryOrder.ACQ_REL : MemoryOrder.ACQUIRE;
        }
        return releases ? MemoryOrder.RELEASE : MemoryOrder.RELAXED;
    }
}
