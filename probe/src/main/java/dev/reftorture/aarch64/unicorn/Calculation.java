package dev.reftorture.aarch64.unicorn;

import dev.reftorture.aarch64.isa.Decoder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An instruction that touches no memory, as a function from registers to registers. The explorer runs the same code on
 * the same values thousands of times, and entering Unicorn is slow, so its latest answers are kept.
 */
public final class Calculation {
    public enum Result {
        WENT_ON,
        BRANCHED,
        /** Unicorn has no such instruction. */
        REFUSED
    }

    private static final int KEPT_BITS = 8;
    private static final long SCATTER = 0x9e37_79b9_7f4a_7c15L;

    private final Unicorn unicorn;
    private final long address;
    private final int[] reads;
    private final int[] writes;
    private final @Nullable Answer[] kept = new Answer[1 << KEPT_BITS];

    private final class Answer {
        final long[] inputs = new long[reads.length];
        final long[] outputs = new long[writes.length];
        final Result result;

        Answer(long[] registers) {
            for (int index = 0; index < reads.length; index++) {
                inputs[index] = registers[reads[index]];
                unicorn.set(reads[index], inputs[index]);
            }
            Optional<Long> next = unicorn.step(address);
            for (int index = 0; index < writes.length; index++) {
                outputs[index] = unicorn.get(writes[index]);
            }
            result = next.map(to -> to == address + Decoder.BYTES ? Result.WENT_ON : Result.BRANCHED)
                    .orElse(Result.REFUSED);
        }

        boolean isFor(long[] registers) {
            for (int index = 0; index < reads.length; index++) {
                if (inputs[index] != registers[reads[index]]) {
                    return false;
                }
            }
            return true;
        }
    }

    Calculation(Unicorn unicorn, long address, List<Integer> reads, List<Integer> writes) {
        this.unicorn = unicorn;
        this.address = address;
        this.reads = reads.stream().mapToInt(Integer::intValue).toArray();
        this.writes = writes.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Updates the registers in place. */
    public Result applyTo(long[] registers) {
        long hash = 0;
        for (int register : reads) {
            hash = (Long.rotateLeft(hash, 23) + registers[register]) * SCATTER;
        }
        int row = (int) (hash >>> (Long.SIZE - KEPT_BITS));
        Answer answer = kept[row];
        if (answer == null || !answer.isFor(registers)) {
            synchronized (unicorn) {
                answer = new Answer(registers);
            }
            kept[row] = answer;
        }
        for (int index = 0; index < writes.length; index++) {
            registers[writes[index]] = answer.outputs[index];
        }
        return answer.result;
    }
}
