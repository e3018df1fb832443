package dev.reftorture.aarch64.isa;

import static dev.reftorture.aarch64.isa.Instruction.Simple.NOT_UNDERSTOOD;
import static dev.reftorture.aarch64.isa.Register.FLAGS;

/** Finds the registers that an integer instruction reads and writes. */
final class IntegerDecoder {
    private IntegerDecoder() {}

    static Instruction withImmediate(Word word) {
        Operands operands = new Operands(word);
        int destination = Register.orZero(word.rd());
        int opc = word.bits(30, 29);
        return switch (word.bits(25, 23)) {
            case 0b000, 0b001 -> addressOf(word);
            case 0b010 -> intoStackPointerOrFlags(operands.readsIf(true, word.rn()), word, word.bit(29));
            case 0b100 -> intoStackPointerOrFlags(operands.reads(word.rn()), word, opc == 0b11);
            // MOVK and BFM keep some bits of their destination.
            case 0b101 -> operands.readsIf(opc == 0b11, destination).intoGeneral();
            case 0b110 ->
                operands.reads(word.rn()).readsIf(opc == 0b01, destination).intoGeneral();
            case 0b111 -> operands.reads(word.rn(), word.rm()).intoGeneral();
            default -> NOT_UNDERSTOOD;
        };
    }

    static Instruction withRegisters(Word word) {
        Operands operands = new Operands(word);
        if (!word.bit(28)) {
            boolean arithmetic = word.bit(24);
            boolean setsFlags = word.bit(29) && (arithmetic || word.bit(30));
            return arithmetic && word.bit(21)
                    ? intoStackPointerOrFlags(operands.readsIf(true, word.rn()).reads(word.rm()), word, setsFlags)
                    : operands.reads(word.rn(), word.rm())
                            .writesIf(setsFlags, FLAGS)
                            .intoGeneral();
        }
        if (word.bit(24)) {
            return operands.reads(word.rn(), word.rm(), word.ra()).intoGeneral();
        }
        operands.reads(word.rn());
        return switch (word.bits(23, 21)) {
            case 0b000 -> word.bits(15, 10) == 0 ? withCarry(operands, word) : NOT_UNDERSTOOD;
            case 0b010 ->
                operands.readsIf(!word.bit(11), Register.orZero(word.rm()))
                        .readsIf(true, FLAGS)
                        .into(FLAGS);
            case 0b100 ->
                new Instruction.Select(
                        operands.reads(word.rm()).readsIf(true, FLAGS).intoGeneral(),
                        Decoder.onFlags(word.bits(15, 12)),
                        Register.orZero(word.rn()),
                        Register.orZero(word.rm()));
            case 0b110 -> withOneOrTwoSources(operands, word);
            default -> NOT_UNDERSTOOD;
        };
    }

    private static Instruction addressOf(Word word) {
        long offset = (long) word.signed(23, 5) << 2 | word.bits(30, 29);
        return new Instruction.AddressOf(
                Register.orZero(word.rd()), word.bit(31) ? offset << 12 : offset, word.bit(31));
    }

    /** A destination of 31 is the stack pointer, unless the instruction sets the flags. */
    private static Instruction intoStackPointerOrFlags(Operands operands, Word word, boolean setsFlags) {
        return setsFlags ? operands.writesIf(true, FLAGS).intoGeneral() : operands.into(word.rd());
    }

    private static Instruction withCarry(Operands operands, Word word) {
        return operands.reads(word.rm())
                .readsIf(true, FLAGS)
                .writesIf(word.bit(29), FLAGS)
                .intoGeneral();
    }

    /** Leaves out pointer authentication and memory tagging. */
    private static Instruction withOneOrTwoSources(Operands operands, Word word) {
        int opcode = word.bits(15, 10);
        if (word.bit(30)) {
            return word.rm() == 0 ? operands.intoGeneral() : NOT_UNDERSTOOD;
        }
        boolean divides = opcode >> 1 == 0b1;
        boolean shifts = opcode >> 2 == 0b10;
        boolean checksums = opcode >> 3 == 0b10;
        return divides || shifts || checksums ? operands.reads(word.rm()).intoGeneral() : NOT_UNDERSTOOD;
    }
}
