package dev.reftorture.aarch64.isa;

import static dev.reftorture.aarch64.isa.Instruction.Simple.NOT_UNDERSTOOD;
import static dev.reftorture.aarch64.isa.Instruction.Simple.NO_OPERATION;

import dev.reftorture.aarch64.isa.Address.Extension;
import dev.reftorture.aarch64.isa.Address.Indexing;
import dev.reftorture.aarch64.isa.Lane.Fill;
import dev.reftorture.explorer.program.MemoryOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the loads and stores that order nothing. */
final class AccessDecoder {
    private AccessDecoder() {}

    static Instruction decode(Word word) {
        return switch (word.bits(29, 28)) {
            case 0b00 -> word.bit(26) ? structure(word) : AtomicDecoder.exclusiveOrOrdered(word);
            case 0b01 -> word.bit(24) ? NOT_UNDERSTOOD : literal(word);
            case 0b10 -> pair(word);
            default ->
                !word.bit(24) && word.bit(21) && word.bits(11, 10) == 0 ? AtomicDecoder.update(word) : single(word);
        };
    }

    private static Instruction single(Word word) {
        int opc = word.bits(23, 22);
        int scale = word.bits(31, 30) + (word.bit(26) && word.bit(23) ? 4 : 0);
        Address address = addressOfSingle(word, scale);
        if (address == null || scale > 4) {
            return NOT_UNDERSTOOD;
        }
        if (word.bit(26)) {
            return transfer(word.bit(22), address, Lane.vector(word.rd(), 1 << scale));
        }
        if (opc == 0b10 && scale == 3) {
            return address.indexing() == Indexing.OFFSET ? NO_OPERATION : NOT_UNDERSTOOD;
        }
        if (opc == 0b11 && scale >= 2) {
            return NOT_UNDERSTOOD;
        }
        Fill fill = opc == 0b10 ? Fill.SIGN_TO_64 : opc == 0b11 ? Fill.SIGN_TO_32 : Fill.ZEROS;
        return transfer(opc != 0, address, List.of(Lane.general(word.rd(), 1 << scale, fill)));
    }

    private static @Nullable Address addressOfSingle(Word word, int scale) {
        if (word.bit(24)) {
            return Address.at(word.rn(), (long) word.bits(21, 10) << scale, Indexing.OFFSET);
        }
        if (word.bit(21)) {
            Extension extension =
                    word.bit(13) ? Extension.NONE : word.bit(15) ? Extension.SIGNED_WORD : Extension.UNSIGNED_WORD;
            int index = Register.orZero(word.rm());
            return word.bits(11, 10) == 0b10 && word.bit(14)
                    ? new Address(word.rn(), 0, index, extension, word.bit(12) ? scale : 0, Indexing.OFFSET)
                    : null;
        }
        return switch (word.bits(11, 10)) {
            case 0b00 -> Address.at(word.rn(), word.signed(20, 12), Indexing.OFFSET);
            case 0b01 -> Address.at(word.rn(), word.signed(20, 12), Indexing.POST);
            case 0b11 -> Address.at(word.rn(), word.signed(20, 12), Indexing.PRE);
            default -> null;
        };
    }

    private static Instruction literal(Word word) {
        int opc = word.bits(31, 30);
        if (opc == 0b11) {
            return word.bit(26) ? NOT_UNDERSTOOD : NO_OPERATION;
        }
        Address address = Address.at(Address.PC, (long) word.signed(23, 5) * Decoder.BYTES, Indexing.OFFSET);
        Lane general = Lane.general(word.rd(), opc == 0b01 ? 8 : 4, opc == 0b10 ? Fill.SIGN_TO_64 : Fill.ZEROS);
        return transfer(true, address, word.bit(26) ? Lane.vector(word.rd(), 4 << opc) : List.of(general));
    }

    /** Leaves out the non-temporal pair, which may ignore an address dependency. */
    private static Instruction pair(Word word) {
        int opc = word.bits(31, 30);
        boolean signed = !word.bit(26) && opc == 0b01;
        if (opc == 0b11 || word.bits(24, 23) == 0 || (signed && !word.bit(22))) {
            return NOT_UNDERSTOOD;
        }
        int size = 4 << (word.bit(26) ? opc : opc >> 1);
        List<Lane> lanes = new ArrayList<>();
        for (int field : List.of(word.rd(), word.ra())) {
            Lane general = Lane.general(field, size, signed ? Fill.SIGN_TO_64 : Fill.ZEROS);
            lanes.addAll(word.bit(26) ? Lane.vector(field, size) : List.of(general));
        }
        Indexing indexing = !word.bit(23) ? Indexing.OFFSET : word.bit(24) ? Indexing.PRE : Indexing.POST;
        return transfer(word.bit(22), Address.at(word.rn(), (long) word.signed(21, 15) * size, indexing), lanes);
    }

    /** {@code LD1}, {@code LD1R} and {@code ST1}. */
    private static Instruction structure(Word word) {
        List<Lane> lanes = word.bit(24) ? oneElement(word) : wholeRegisters(word);
        if (lanes.isEmpty() || word.bit(31) || word.bit(21) || (!word.bit(23) && word.rm() != 0)) {
            return NOT_UNDERSTOOD;
        }
        int index = word.bit(23) ? Register.orZero(word.rm()) : Register.ZERO;
        long step = word.bit(23) && index == Register.ZERO
                ? lanes.stream().mapToInt(Lane::size).sum()
                : 0;
        Indexing indexing = word.bit(23) ? Indexing.POST : Indexing.OFFSET;
        return transfer(word.bit(22), new Address(word.rn(), step, index, Extension.NONE, 0, indexing), lanes);
    }

    private static List<Lane> wholeRegisters(Word word) {
        int registers = List.of(0b0111, 0b1010, 0b0110, 0b0010).indexOf(word.bits(15, 12)) + 1;
        List<Lane> lanes = new ArrayList<>();
        for (int number = 0; number < registers; number++) {
            lanes.addAll(Lane.vector(word.rd() + number, word.bit(30) ? 16 : 8));
        }
        return lanes;
    }

    private static List<Lane> oneElement(Word word) {
        int low = Register.vector(word.rd());
        if (word.bit(13)) {
            return List.of();
        }
        if (word.bits(15, 14) == 0b11) {
            Fill fill = word.bit(30) ? Fill.REPEAT_TO_128 : Fill.REPEAT_TO_64;
            return word.bit(22) ? List.of(new Lane(low, 1 << word.bits(11, 10), 0, fill)) : List.of();
        }
        int size = word.bit(15) && word.bit(10) ? 8 : 1 << word.bits(15, 14);
        return List.of(new Lane(low + word.bits(30, 30), size, (word.bits(12, 10) & -size) * Byte.SIZE, Fill.KEEP));
    }

    private static Instruction transfer(boolean loads, Address address, List<Lane> lanes) {
        return loads
                ? new Instruction.Load(address, List.copyOf(lanes), MemoryOrder.PLAIN, null)
                : new Instruction.Store(address, List.copyOf(lanes), MemoryOrder.PLAIN);
    }
}
