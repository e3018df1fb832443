package dev.reftorture.aarch64.unicorn;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.reftorture.aarch64.isa.Decoder;
import dev.reftorture.aarch64.isa.Instruction;
import dev.reftorture.aarch64.isa.Register;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each distinct instruction a place in Unicorn's memory, where it can run alone.  */
public final class Calculator {
    private static final long FIRST_ADDRESS = 0x10_0000;
    private static final int CHUNK_BYTES = 1 << 16;

    /** The instruction, then a stop for each way on. */
    private static final int PLACE_BYTES = 4 * Decoder.BYTES;

    private static final int BRANCH_TO_ITSELF = 0x1400_0000;

    private final Unicorn unicorn;
    private final Map<Integer, Calculation> calculations = new HashMap<>();
    private MemorySegment chunk = MemorySegment.NULL;
    private long used;

    public Calculator(Unicorn unicorn) {
        this.unicorn = unicorn;
    }

    public Calculation of(Instruction.Compute compute) {
        return of(compute.word(), compute.reads(), compute.writes());
    }

    public Calculation of(Instruction.Condition condition) {
        int register = condition.register();
        return of(condition.word(), register == Register.ZERO ? List.of() : List.of(register), List.of());
    }

    /** Returns the address of a fresh copy of the instruction. */
    public long place(int word) {
        long offset = used % CHUNK_BYTES;
        if (offset == 0) {
            chunk = unicorn.map(FIRST_ADDRESS + used, CHUNK_BYTES);
        }
        for (int at = 0; at < PLACE_BYTES; at += Decoder.BYTES) {
            chunk.set(JAVA_INT, offset + at, at == 0 ? word : BRANCH_TO_ITSELF);
        }
        used += PLACE_BYTES;
        return FIRST_ADDRESS + used - PLACE_BYTES;
    }

    private Calculation of(int word, List<Integer> reads, List<Integer> writes) {
        synchronized (unicorn) {
            return calculations.computeIfAbsent(word, _ -> new Calculation(unicorn, place(word), reads, writes));
        }
    }
}
