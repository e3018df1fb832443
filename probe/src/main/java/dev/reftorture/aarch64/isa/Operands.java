package dev.reftorture.aarch64.isa;

import java.util.ArrayList;
import java.util.List;

/** Collects the registers of a {@link Instruction.Compute}. */
final class Operands {
    private final Word word;
    private final List<Integer> reads = new ArrayList<>();
    private final List<Integer> writes = new ArrayList<>();

    Operands(Word word) {
        this.word = word;
    }

    /** Takes fields in which 31 means the zero register. */
    Operands reads(int... fields) {
        for (int field : fields) {
            readsIf(field != Register.SP, field);
        }
        return this;
    }

    Operands readsIf(boolean condition, int register) {
        if (condition && register != Register.ZERO && !reads.contains(register)) {
            reads.add(register);
        }
        return this;
    }

    Operands readsVectors(int... fields) {
        for (int field : fields) {
            readsVectorIf(true, field);
        }
        return this;
    }

    Operands readsVectorIf(boolean condition, int field) {
        return readsIf(condition, Register.vector(field)).readsIf(condition, Register.vector(field) + 1);
    }

    Operands writesIf(boolean condition, int register) {
        if (condition && register != Register.ZERO) {
            writes.add(register);
        }
        return this;
    }

    Instruction.Compute into(int register) {
        writesIf(true, register);
        return new Instruction.Compute(word.value(), List.copyOf(reads), List.copyOf(writes));
    }

    /** Into Rd, where 31 means the zero register. */
    Instruction.Compute intoGeneral() {
        return into(Register.orZero(word.rd()));
    }

    Instruction.Compute intoVector() {
        return writesIf(true, Register.vector(word.rd())).into(Register.vector(word.rd()) + 1);
    }
}
