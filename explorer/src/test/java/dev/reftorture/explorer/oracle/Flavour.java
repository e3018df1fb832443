package dev.reftorture.explorer.oracle;

import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.ACQ_REL;
import static dev.reftorture.explorer.program.MemoryOrder.PLAIN;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static dev.reftorture.explorer.program.MemoryOrder.SEQ_CST;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Mixes of orders. Uniform choice alone would rarely give load buffering, or a cycle of seq_cst events. */
record Flavour(List<MemoryOrder> orders, boolean readsFirst) {
    static final List<Flavour> ALL = List.of(
            new Flavour(List.of(PLAIN, RELAXED, ACQUIRE, RELEASE, ACQ_REL, SEQ_CST), false),
            new Flavour(List.of(RELAXED, RELAXED, RELAXED, RELAXED, ACQUIRE, RELEASE), false),
            new Flavour(List.of(RELAXED), true),
            new Flavour(List.of(SEQ_CST, SEQ_CST, SEQ_CST, ACQ_REL, RELAXED), false),
            new Flavour(List.of(PLAIN, RELAXED, ACQ_REL, ACQ_REL), false));

    List<Instruction> thread(Random random, Model model, int thread, int length, int locations) {
        List<Instruction> code = new ArrayList<>();
        boolean ring = random.nextInt(4) > 0;
        for (int i = 0; i < length; i++) {
            if (i > 0 && random.nextInt(readsFirst ? 12 : 4) == 0) {
                MemoryOrder order =
                        List.of(ACQUIRE, RELEASE, ACQ_REL, SEQ_CST, SEQ_CST).get(random.nextInt(5));
                code.add(new Instruction(Instruction.Kind.FENCE, 0, order, order, 0, 0, -1, -1, -1));
            }
            int location = (ring ? thread + Math.min(i, 1 + random.nextInt(2)) : random.nextInt(locations)) % locations;
            code.add(access(
                    random,
                    model,
                    location,
                    readsFirst ? i < (length + random.nextInt(2)) / 2 : random.nextBoolean(),
                    code));
        }
        return code;
    }

    private Instruction access(Random random, Model model, int location, boolean loads, List<Instruction> before) {
        List<Instruction.Kind> updates = List.of(Instruction.Kind.values()).subList(3, model == Model.ARMV8 ? 8 : 7);
        Instruction.Kind kind = random.nextInt(4) == 0
                ? updates.get(random.nextInt(updates.size()))
                : loads ? Instruction.Kind.LOAD : Instruction.Kind.STORE;
        MemoryOrder order = orders.get(random.nextInt(orders.size()));
        if (order == PLAIN && updates.contains(kind)) {
            order = RELAXED;
        } else if (order == PLAIN && model == Model.JMM) {
            order = MemoryOrder.UNORDERED;
        }
        MemoryOrder failure = List.of(RELAXED, order.onFailure(), ACQUIRE).get(random.nextInt(3));
        return new Instruction(
                kind,
                location,
                order,
                kind.compares() ? failure : order,
                1 + random.nextInt(Instruction.VALUES - 1),
                random.nextInt(3),
                register(random, before),
                register(random, before),
                register(random, before));
    }

    private static int register(Random random, List<Instruction> before) {
        int index = random.nextInt(5) == 0 && !before.isEmpty() ? random.nextInt(before.size()) : -1;
        return index >= 0 && before.get(index).kind().reads() ? index : -1;
    }
}
