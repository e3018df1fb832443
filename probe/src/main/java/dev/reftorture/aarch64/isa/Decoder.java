package dev.reftorture.aarch64.isa;

import static dev.reftorture.aarch64.isa.Instruction.Simple.CLEAR_EXCLUSIVE;
import static dev.reftorture.aarch64.isa.Instruction.Simple.NOT_UNDERSTOOD;
import static dev.reftorture.aarch64.isa.Instruction.Simple.NO_OPERATION;
import static dev.reftorture.aarch64.isa.Instruction.Simple.TRAP;

import dev.reftorture.aarch64.isa.Instruction.Barrier;
import dev.reftorture.aarch64.isa.Instruction.Branch;
import dev.reftorture.aarch64.isa.Instruction.Condition;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Processor.Trait;

/** Sorts an instruction into its group, and decodes branches and system instructions. */
public final class Decoder {
    public static final int BYTES = 4;

    /** An offset of two instructions, where a conditional branch keeps it. */
    private static final int SKIP_ONE = 2 << 5;

    private static final int B_COND = 0x5400_0000;

    private static final int SUPERVISOR_CALL = 0xd400_0001;

    private Decoder() {}

    public static Instruction decode(int encoded) {
        Word word = new Word(encoded);
        return switch (word.bits(28, 25)) {
            case 0b1000, 0b1001 -> IntegerDecoder.withImmediate(word);
            case 0b0101, 0b1101 -> IntegerDecoder.withRegisters(word);
            case 0b0111, 0b1111 -> VectorDecoder.decode(word);
            case 0b0100, 0b0110, 0b1100, 0b1110 -> AccessDecoder.decode(word);
            case 0b1010, 0b1011 -> control(word);
            default -> word.bits(31, 16) == 0 ? TRAP : NOT_UNDERSTOOD;
        };
    }

    static Condition onFlags(int condition) {
        return new Condition(B_COND | SKIP_ONE | condition, Register.FLAGS);
    }

    private static Instruction control(Word word) {
        if (word.bits(30, 26) == 0b00101) {
            return new Instruction.Jump((long) word.signed(25, 0) * BYTES, word.bit(31));
        }
        if (word.bits(30, 26) == 0b01101) {
            int high = word.bit(25) ? 18 : 23;
            int skipping = (word.value() & ~(word.bits(high, 5) << 5)) | SKIP_ONE;
            return new Branch(new Condition(skipping, Register.orZero(word.rd())), (long) word.signed(high, 5) * BYTES);
        }
        if (word.bits(31, 24) == 0b0101_0100 && !word.bit(4)) {
            return new Branch(onFlags(word.bits(3, 0)), (long) word.signed(23, 5) * BYTES);
        }
        int target = Register.orZero(word.rn());
        return switch (word.value() & 0xffff_fc1f) {
            case 0xd61f_0000 -> new Instruction.JumpToRegister(target, false, false);
            case 0xd63f_0000 -> new Instruction.JumpToRegister(target, true, false);
            case 0xd65f_0000 -> new Instruction.JumpToRegister(target, false, true);
            default -> system(word);
        };
    }

    private static Instruction system(Word word) {
        if ((word.value() & 0xffe0_001f) == 0xd420_0000) {
            return TRAP;
        }
        if (word.value() == SUPERVISOR_CALL) {
            return Instruction.Simple.SYSTEM_CALL;
        }
        if (word.bits(31, 22) == 0b11_0101_0100 && word.bit(20)) {
            return systemRegister(word);
        }
        if ((word.value() & 0xffff_f01f) == 0xd503_201f) {
            // A core may ignore any hint: YIELD, WFE, BTI and the signing of return addresses.
            return NO_OPERATION;
        }
        return switch (word.value() & 0xffff_f0ff) {
            case 0xd503_305f -> CLEAR_EXCLUSIVE;
            case 0xd503_309f, 0xd503_30bf -> dataBarrier(word);
            case 0xd503_30df -> new Barrier(MemoryOrder.RELAXED, Trait.INSTRUCTION_BARRIER);
            default -> NOT_UNDERSTOOD;
        };
    }

    /** The flags of floating-point exceptions are never set, so clearing them does nothing. */
    private static Instruction systemRegister(Word word) {
        int target = Register.orZero(word.rd());
        return switch (word.value() & 0xffff_ffe0) {
            case 0xd53b_d040 -> new Instruction.ReadThreadPointer(target);
            case 0xd53b_4400, 0xd53b_4420 ->
                new Instruction.ReadSystem(target, Instruction.SystemValue.FLOATING_POINT_STATE);
            case 0xd53b_e040 -> new Instruction.ReadSystem(target, Instruction.SystemValue.TICKS);
            case 0xd53b_e000 -> new Instruction.ReadSystem(target, Instruction.SystemValue.TICKS_PER_SECOND);
            case 0xd51b_4420 -> NO_OPERATION;
            default -> NOT_UNDERSTOOD;
        };
    }

    /** {@code DSB} and {@code DMB}. One that is not shareable promises other cores nothing. */
    private static Instruction dataBarrier(Word word) {
        boolean shareable = word.bits(11, 10) != 0b01;
        return switch (word.bits(9, 8)) {
            case 0b01 -> shareable ? new Barrier(MemoryOrder.ACQUIRE, null) : NO_OPERATION;
            case 0b10 -> shareable ? new Barrier(MemoryOrder.RELEASE, Trait.STORES_ONLY) : NO_OPERATION;
            case 0b11 -> shareable ? new Barrier(MemoryOrder.SEQ_CST, null) : NO_OPERATION;
            default -> NOT_UNDERSTOOD;
        };
    }
}
