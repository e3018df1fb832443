package dev.reftorture.aarch64.isa;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Recognises the loop that a compiler puts around an exclusive pair. If a failed round leaves no trace, an execution
 * with one does nothing that an execution without it cannot, so the explorer need not try it.
 */
public final class RetryLoop {
    private static final int LONGEST = 8;
    private static final int CBNZ = 0b011_0101;

    private final BitSet written = new BitSet();
    private final BitSet broughtIn = new BitSet();

    private RetryLoop() {}

    /** Takes the instructions by their distance from the exclusive store, which is at 0. */
    public static boolean leavesNoTrace(IntFunction<Instruction> code) {
        if (!(code.apply(0) instanceof Instruction.StoreExclusive store)
                || !(code.apply(1) instanceof Instruction.Branch(Instruction.Condition condition, long offset))
                || new Word(condition.word()).bits(30, 24) != CBNZ
                || condition.register() != store.status()) {
            return false;
        }
        int start = 1 + (int) (offset / Decoder.BYTES);
        if (start >= 0 || start < -LONGEST || !(code.apply(start) instanceof Instruction.LoadExclusive load)) {
            return false;
        }
        RetryLoop loop = new RetryLoop();
        loop.step(List.of(load.base()), List.of(load.target()));
        List<Integer> skippable = new ArrayList<>();
        boolean mayHaveLeft = false;
        for (int at = start + 1; at < 0; at++) {
            switch (code.apply(at)) {
                case Instruction.Compute compute -> {
                    loop.step(compute.reads(), compute.writes());
                    skippable.addAll(mayHaveLeft ? compute.writes() : List.of());
                }
                case Instruction.Branch exit -> {
                    if (at + exit.offset() / Decoder.BYTES <= 1) {
                        return false;
                    }
                    loop.step(List.of(exit.condition().register()), List.of());
                    mayHaveLeft = true;
                }
                default -> {
                    return false;
                }
            }
        }
        loop.step(List.of(store.base(), store.source()), List.of(store.status()));
        // A later round that leaves early would show what a failed one wrote.
        return skippable.isEmpty() && !loop.written.intersects(loop.broughtIn);
    }

    private void step(List<Integer> reads, List<Integer> writes) {
        reads.stream().filter(register -> !written.get(register)).forEach(broughtIn::set);
        writes.forEach(written::set);
    }
}
