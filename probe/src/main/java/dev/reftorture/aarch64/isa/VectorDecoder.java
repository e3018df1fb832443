package dev.reftorture.aarch64.isa;

import static dev.reftorture.aarch64.isa.Instruction.Simple.NOT_UNDERSTOOD;
import static dev.reftorture.aarch64.isa.Register.FLAGS;

/** Finds the registers of floating-point and SIMD instructions, which compilers use to fill and copy structs too. */
final class VectorDecoder {
    private VectorDecoder() {}

    static Instruction decode(Word word) {
        Operands operands = new Operands(word);
        if (word.bit(28) && !word.bit(30)) {
            return word.bit(24)
                    ? operands.readsVectors(word.rn(), word.rm(), word.ra()).intoVector()
                    : floatingPoint(operands, word);
        }
        if (word.bit(31)) {
            return NOT_UNDERSTOOD;
        }
        if (word.bit(24)) {
            return word.bit(10) && !word.bit(23) ? withImmediate(operands, word) : NOT_UNDERSTOOD;
        }
        if (word.bit(21)) {
            return arithmetic(operands.readsVectors(word.rn()), word);
        }
        if (word.bit(15)) {
            return NOT_UNDERSTOOD;
        }
        if (word.bit(10)) {
            return word.bits(23, 22) == 0 ? copy(operands, word) : NOT_UNDERSTOOD;
        }
        return word.bit(28) ? NOT_UNDERSTOOD : permute(operands.readsVectors(word.rn(), word.rm()), word);
    }

    private static Instruction floatingPoint(Operands operands, Word word) {
        if (!word.bit(21) || word.bits(15, 10) == 0) {
            return convert(operands, word);
        }
        if (word.bits(12, 10) == 0b100) {
            return operands.intoVector();
        }
        operands.readsVectors(word.rn());
        if (word.bits(14, 10) == 0b10000) {
            return operands.intoVector();
        }
        if (word.bits(13, 10) == 0b1000) {
            return operands.readsVectorIf(!word.bit(3), word.rm()).into(FLAGS);
        }
        operands.readsVectors(word.rm()).readsIf(word.bit(10), FLAGS);
        return word.bits(11, 10) == 0b01 ? operands.into(FLAGS) : operands.intoVector();
    }

    /** Between a general register and a vector register. */
    private static Instruction convert(Operands operands, Word word) {
        int opcode = word.bits(18, 16);
        int mode = word.bits(20, 19);
        if (opcode == 0b010 || opcode == 0b011 || opcode == 0b111) {
            boolean intoHighHalf = opcode == 0b111 && mode == 0b01;
            return operands.reads(word.rn())
                    .readsVectorIf(intoHighHalf, word.rd())
                    .intoVector();
        }
        boolean setsFlags = opcode == 0b110 && mode == 0b11;
        return operands.readsVectors(word.rn()).writesIf(setsFlags, FLAGS).intoGeneral();
    }

    private static Instruction withImmediate(Operands operands, Word word) {
        if (word.bits(22, 19) == 0) {
            boolean setsOrClearsBits = word.bit(12) && word.bits(15, 14) != 0b11;
            return operands.readsVectorIf(setsOrClearsBits, word.rd()).intoVector();
        }
        boolean keeps = switch (word.bits(15, 11)) {
            case 0b00010, 0b00110 -> true;
            case 0b01000, 0b01010 -> word.bit(29);
            case 0b10000, 0b10001, 0b10010, 0b10011 -> fillsHighHalf(word);
            default -> false;
        };
        return operands.readsVectors(word.rn()).readsVectorIf(keeps, word.rd()).intoVector();
    }

    /** An instruction that accumulates, selects bits or fills one half reads its destination too. */
    private static Instruction arithmetic(Operands operands, Word word) {
        boolean keeps;
        if (word.bit(10)) {
            operands.readsVectors(word.rm());
            keeps = switch (word.bits(15, 11)) {
                case 0b00011 -> word.bit(29) && word.bits(23, 22) != 0;
                case 0b01111, 0b10010, 0b11001 -> true;
                case 0b11101 -> !word.bit(29);
                default -> false;
            };
        } else if (!word.bit(11)) {
            operands.readsVectors(word.rm());
            keeps = switch (word.bits(15, 12)) {
                case 0b0101, 0b1000, 0b1001, 0b1010, 0b1011 -> true;
                case 0b0100, 0b0110 -> fillsHighHalf(word);
                default -> false;
            };
        } else if (word.bits(19, 17) == 0) {
            keeps = !word.bit(20)
                    && switch (word.bits(16, 12)) {
                        case 0b00011, 0b00110 -> true;
                        case 0b10010, 0b10100, 0b10110 -> fillsHighHalf(word);
                        default -> false;
                    };
        } else {
            return NOT_UNDERSTOOD;
        }
        return operands.readsVectorIf(keeps, word.rd()).intoVector();
    }

    private static Instruction copy(Operands operands, Word word) {
        if (word.bit(29)) {
            return operands.readsVectors(word.rn(), word.rd()).intoVector();
        }
        return switch (word.bits(14, 11)) {
            case 0b0000 -> operands.readsVectors(word.rn()).intoVector();
            case 0b0001 -> operands.reads(word.rn()).intoVector();
            case 0b0011 -> operands.reads(word.rn()).readsVectors(word.rd()).intoVector();
            case 0b0101, 0b0111 -> operands.readsVectors(word.rn()).intoGeneral();
            default -> NOT_UNDERSTOOD;
        };
    }

    private static Instruction permute(Operands operands, Word word) {
        if (!word.bit(29) && !word.bit(11)) {
            for (int table = 1; table <= word.bits(14, 13); table++) {
                operands.readsVectors(word.rn() + table);
            }
            operands.readsVectorIf(word.bit(12), word.rd());
        }
        return operands.intoVector();
    }

    private static boolean fillsHighHalf(Word word) {
        return word.bit(30) && !word.bit(28);
    }
}
