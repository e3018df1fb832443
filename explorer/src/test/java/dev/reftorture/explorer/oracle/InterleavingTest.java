package dev.reftorture.explorer.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mutexes, spin loops and accesses of mixed size, against every interleaving on a plain word of memory. */
class InterleavingTest {
    private static final long WORD = 0x1000;
    private static final long MUTEXES = 0x2000;
    private static final String STUCK = "stuck";

    private enum Kind {
        LOAD,
        STORE,
        ADD,
        AWAIT,
        LOCK,
        UNLOCK
    }

    private record Step(Kind kind, int offset, int size) {}

    private record State(List<Integer> next, List<String> seen, long word, int held) {}

    private record Threads(List<List<Step>> code) implements Program {
        @Override
        public List<String> actors() {
            return IntStream.range(0, code.size()).mapToObj(Integer::toString).toList();
        }

        @Override
        public Instance start() {
            List<String> seen = new ArrayList<>();
            return new Instance() {
                @Override
                public void setUp(Machine machine) {}

                @Override
                public void actor(int index, Machine machine) {
                    StringBuilder values = new StringBuilder();
                    for (int i = 0; i < code.get(index).size(); i++) {
                        Site site = new SourceLine("t" + index, i + 1);
                        values.append(run(code.get(index).get(i), index + 1, machine, () -> site))
                                .append(' ');
                    }
                    seen.add(values.toString());
                }

                @Override
                public Outcome finish(Machine machine) {
                    return new Outcome(
                            seen + "" + machine.load(WORD, 8, MemoryOrder.PLAIN, () -> SourceLine.NONE), true);
                }
            };
        }
    }

    private static long run(Step step, long value, Machine machine, Supplier<Site> site) {
        long address = WORD + step.offset();
        long result = 0;
        switch (step.kind()) {
            case LOAD -> result = machine.load(address, step.size(), MemoryOrder.SEQ_CST, site);
            case STORE -> machine.store(address, step.size(), value, MemoryOrder.SEQ_CST, site);
            case ADD ->
                result = machine.readModifyWrite(Operator.ADD, address, step.size(), value, MemoryOrder.SEQ_CST, site);
            case AWAIT -> {
                while (result == 0) {
                    result = machine.load(address, step.size(), MemoryOrder.SEQ_CST, site);
                }
            }
            case LOCK -> machine.lock(MUTEXES + 8L * step.offset(), site);
            case UNLOCK -> machine.unlock(MUTEXES + 8L * step.offset(), site);
        }
        return result;
    }

    @ParameterizedTest
    @EnumSource
    void sequentiallyConsistentCodeHasTheOutcomesOfItsInterleavings(Model model) {
        for (int seed = 0; seed < OracleTest.PROGRAMS; seed++) {
            Random random = new Random(seed * 7919L);
            List<List<Step>> code = Stream.generate(() -> thread(random))
                    .limit(2L + random.nextInt(2))
                    .toList();
            Set<String> expected = new TreeSet<>();
            State start = new State(Collections.nCopies(code.size(), 0), Collections.nCopies(code.size(), ""), 0, 0);
            interleave(code, start, new HashSet<>(), expected);

            Exploration result = Explorer.explore(new Threads(code), model, Options.DEFAULT.keepingGoing());
            Set<String> found = new TreeSet<>();
            result.outcomes().keySet().forEach(outcome -> found.add(outcome.text()));
            result.failures()
                    .forEach(failure -> found.add(
                            failure.defect() instanceof Defect.Livelock || failure.defect() instanceof Defect.Deadlock
                                    ? STUCK
                                    : failure.sentence()));
            assertThat(found).as("seed %d: %s", seed, code).isEqualTo(expected);
        }
    }

    private static List<Step> thread(Random random) {
        List<Step> steps = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int size = 1 << random.nextInt(3);
            steps.add(new Step(Kind.values()[random.nextInt(7) / 2], size * random.nextInt(4 / size), size));
        }
        for (int mutex = 0; mutex < 2; mutex++) {
            if (random.nextBoolean()) {
                int from = random.nextInt(steps.size());
                steps.add(from + 1 + random.nextInt(steps.size() - from), new Step(Kind.UNLOCK, mutex, 4));
                steps.add(from, new Step(Kind.LOCK, mutex, 4));
            }
        }
        return steps;
    }

    private static void interleave(List<List<Step>> code, State state, Set<State> visited, Set<String> outcomes) {
        if (!visited.add(state)) {
            return;
        }
        int[] running = IntStream.range(0, code.size())
                .filter(t -> state.next().get(t) < code.get(t).size())
                .toArray();
        List<State> successors = Arrays.stream(running)
                .mapToObj(thread ->
                        after(state, thread, code.get(thread).get(state.next().get(thread))))
                .flatMap(Optional::stream)
                .toList();
        if (successors.isEmpty()) {
            outcomes.add(running.length > 0 ? STUCK : state.seen() + "" + state.word());
        }
        successors.forEach(successor -> interleave(code, successor, visited, outcomes));
    }

    private static Optional<State> after(State state, int thread, Step step) {
        Kind kind = step.kind();
        long mask = ((1L << (8 * step.size())) - 1) << (8 * step.offset());
        long old = (state.word() & mask) >> (8 * step.offset());
        int mutex = kind == Kind.LOCK || kind == Kind.UNLOCK ? 1 << step.offset() : 0;
        if ((kind == Kind.AWAIT && old == 0) || (kind == Kind.LOCK && (state.held() & mutex) != 0)) {
            return Optional.empty();
        }
        long written = kind == Kind.STORE ? thread + 1L : kind == Kind.ADD ? old + thread + 1 : old;
        List<Integer> next = new ArrayList<>(state.next());
        next.set(thread, next.get(thread) + 1);
        List<String> seen = new ArrayList<>(state.seen());
        seen.set(thread, seen.get(thread) + (mutex != 0 || kind == Kind.STORE ? 0 : old) + " ");
        long word = (state.word() & ~mask) | ((written << (8 * step.offset())) & mask);
        return Optional.of(new State(next, seen, word, state.held() ^ mutex));
    }
}
