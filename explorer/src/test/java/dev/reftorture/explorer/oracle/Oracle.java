package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries every value for every read, every source for it and every coherence order, and keeps what the axioms allow. */
public final class Oracle {
    public final Map<String, Long> outcomes = new TreeMap<>();
    boolean race;

    private final RandomProgram program;
    private final Model model;
    private final List<Effect> events = new ArrayList<>();
    private final long[][] registers;
    private final int[] sources = new int[Long.SIZE];
    private final int[] ranks = new int[Long.SIZE];
    private @Nullable Axioms axioms;

    public Oracle(RandomProgram program, Model model) {
        this.program = program;
        this.model = model;
        registers =
                program.threads().stream().map(code -> new long[code.size()]).toArray(long[][]::new);
        for (int location = 0; location < program.locations(); location++) {
            MemoryOrder plain = MemoryOrder.PLAIN;
            Instruction initial = new Instruction(Instruction.Kind.STORE, location, plain, plain, 0, 0, -1, -1, -1);
            events.add(new Effect(-1, location, initial, Effect.Type.WRITE, 0, plain, Set.of()));
        }
        guessValues(0, 0);
    }

    private void guessValues(int thread, int index) {
        if (thread == registers.length) {
            axioms = null;
            chooseSources(0);
            return;
        }
        List<Instruction> code = program.threads().get(thread);
        if (index == code.size()) {
            guessValues(thread + 1, 0);
            return;
        }
        Instruction it = code.get(index);
        boolean skipped = it.isSkipped(registers[thread]);
        for (int seen = 0; seen < (it.kind().reads() && !skipped ? Instruction.VALUES : 1); seen++) {
            for (List<Effect> effects : skipped ? List.of(List.<Effect>of()) : ways(thread, index, seen)) {
                boolean wrote = effects.stream().anyMatch(Effect::isWrite);
                registers[thread][index] = it.kind().reportsSuccess() ? (wrote ? 1 : 0) : seen;
                events.addAll(effects);
                guessValues(thread, index + 1);
                effects.forEach(_ -> events.removeLast());
            }
        }
    }

    private List<List<Effect>> ways(int thread, int index, long seen) {
        List<Instruction> code = program.threads().get(thread);
        Instruction it = code.get(index);
        Set<Integer> branches =
                code.stream().limit(index + 1L).map(Instruction::guard).collect(Collectors.toSet());
        long written = it.operand(registers[thread]) ^ (it.kind() == Instruction.Kind.XOR ? seen : 0);
        Effect write = new Effect(thread, index, it, Effect.Type.WRITE, written, it.order(), branches);
        List<Effect> update =
                List.of(new Effect(thread, index, it, Effect.Type.READ, seen, it.order(), branches), write);
        List<Effect> read = List.of(new Effect(thread, index, it, Effect.Type.READ, seen, it.failure(), branches));
        if (it.kind().compares() && seen != it.expected()) {
            return List.of(read);
        }
        return switch (it.kind()) {
            case LOAD -> List.of(read);
            case AWAIT -> seen == 1 ? List.of(read) : List.of();
            case STORE, UNLOCK -> List.of(List.of(write));
            case FENCE -> List.of(List.of(new Effect(thread, index, it, Effect.Type.FENCE, 0, it.order(), branches)));
            case XOR, SWAP, COMPARE, COMPARE_AND_SET -> List.of(update);
            case LOCK -> seen == 0 ? List.of(update) : List.of();
            case WEAK_COMPARE, WEAK_COMPARE_AND_SET, EXCLUSIVE_PAIR ->
                model == Model.TSO ? List.of(update) : List.of(update, read);
        };
    }

    private void chooseSources(int index) {
        if (index == events.size()) {
            chooseRanks(program.locations());
        } else if (!events.get(index).isRead()) {
            chooseSources(index + 1);
        } else {
            Effect read = events.get(index);
            for (int source = 0; source < events.size(); source++) {
                Effect write = events.get(source);
                if (write.isWrite() && write.location() == read.location() && write.value() == read.value()) {
                    sources[index] = source;
                    chooseSources(index + 1);
                }
            }
        }
    }

    private void chooseRanks(int index) {
        if (index == events.size()) {
            judge();
        } else if (!events.get(index).isWrite()) {
            chooseRanks(index + 1);
        } else {
            int[] rivals = writesTo(events.get(index).location());
            for (int rank = 1; rank < rivals.length; rank++) {
                ranks[index] = rank;
                if (Arrays.stream(rivals).noneMatch(rival -> rival < index && rulesOut(rival, index))) {
                    chooseRanks(index + 1);
                }
            }
        }
    }

    /** Every model keeps one thread's writes to a location in order, so no other order is tried. */
    private boolean rulesOut(int earlier, int write) {
        return events.get(earlier).thread() == events.get(write).thread()
                ? ranks[earlier] >= ranks[write]
                : ranks[earlier] == ranks[write];
    }

    private int[] writesTo(int location) {
        return IntStream.range(0, events.size())
                .filter(i -> events.get(i).isWrite() && events.get(i).location() == location)
                .toArray();
    }

    private void judge() {
        if (axioms == null) {
            axioms = new Axioms(events);
        }
        if (!axioms.allow(model, sources, ranks)) {
            return;
        }
        race = race || (model == Model.RC11 && axioms.race());
        StringBuilder outcome = new StringBuilder();
        Arrays.stream(registers).map(Arrays::toString).forEach(outcome::append);
        for (int location = 0; location < program.locations(); location++) {
            int last = Arrays.stream(writesTo(location))
                    .boxed()
                    .max(Comparator.comparingInt(i -> ranks[i]))
                    .orElseThrow();
            outcome.append(events.get(last).value());
        }
        outcomes.merge(outcome.toString(), 1L, Long::sum);
    }
}
