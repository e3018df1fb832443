package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.explorer.program.WholeProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Threads of snippets, most of which are copies of each other: as actors, or started by a {@code main}. */
class Snippets implements Program {
    final List<List<Snippet>> threads;
    private final boolean statesDependencies;

    Snippets(List<List<Snippet>> threads, boolean statesDependencies) {
        this.threads = threads;
        this.statesDependencies = statesDependencies;
    }

    static Snippets random(Random random, List<Snippet.Kind> kinds, boolean statesDependencies) {
        int words = 1 + random.nextInt(2);
        int count = 2 + random.nextInt(3);
        boolean exclusive = statesDependencies && random.nextBoolean();
        List<List<Snippet>> threads = new ArrayList<>();
        while (threads.size() < count) {
            threads.add(
                    !threads.isEmpty() && random.nextInt(3) > 0
                            ? threads.getLast()
                            : Stream.generate(() -> Snippet.random(random, kinds, words, exclusive))
                                    .limit(1L + random.nextInt(count == 2 ? 3 : 2))
                                    .toList());
        }
        return random.nextBoolean()
                ? new Snippets(threads, statesDependencies)
                : new WithMain(
                        threads,
                        statesDependencies,
                        Snippet.random(random, kinds, words, exclusive),
                        random.nextInt(8 * count));
    }

    @Override
    public List<String> actors() {
        return IntStream.range(0, threads.size()).mapToObj(Integer::toString).toList();
    }

    @Override
    public boolean statesDependencies() {
        return statesDependencies;
    }

    @Override
    public boolean mayLeak() {
        return true;
    }

    @Override
    public boolean finishOnlyReads() {
        return true;
    }

    @Override
    public Instance start() {
        return new Instance() {
            private final Map<Integer, String> results = new TreeMap<>();
            private long block;

            @Override
            public void setUp(Machine machine) {
                block = machine.allocate(new Allocation(8, 8, true, 0), () -> SourceLine.NONE);
            }

            @Override
            public void actor(int index, Machine machine) {
                results.put(index, act(index, block, machine));
            }

            @Override
            public Object resultOf(int actor) {
                return results.get(actor);
            }

            @Override
            public Outcome finish(Machine machine) {
                return new Outcome(results + memory(machine), true);
            }
        };
    }

    String act(int actor, long block, Machine machine) {
        return IntStream.range(0, threads.get(actor).size())
                .mapToObj(line -> threads.get(actor).get(line).run(machine, block, actor, line + 1))
                .toList()
                .toString();
    }

    private static String memory(Machine machine) {
        return machine.load(Snippet.WORDS, 8, MemoryOrder.RELAXED, () -> SourceLine.NONE) + " "
                + machine.load(Snippet.DATA, 8, MemoryOrder.RELAXED, () -> SourceLine.NONE);
    }

    @Override
    public String toString() {
        return threads.toString();
    }

    /** Its {@code main} may run a snippet of its own, before any one of its starts and joins. */
    private static final class WithMain extends Snippets implements WholeProgram {
        private final Snippet own;
        private final int before;

        WithMain(List<List<Snippet>> threads, boolean statesDependencies, Snippet own, int before) {
            super(threads, statesDependencies);
            this.own = own;
            this.before = before;
        }

        @Override
        public List<String> actors() {
            return List.of("main");
        }

        @Override
        String act(int actor, long block, Machine machine) {
            Threads process = machine.managed().threads();
            if (actor > 0) {
                process.awaitStart();
                String result = super.act(actor - 1, block, machine);
                if (result.matches(".*[1-9].*")) {
                    process.print(result, () -> SourceLine.NONE);
                }
                process.end(0);
                return "";
            }
            for (int step = 0; step < 2 * threads.size(); step++) {
                if (step == before) {
                    process.print("main " + own.run(machine, block, 0, 9), () -> SourceLine.NONE);
                }
                if (step < threads.size()) {
                    process.start(
                            process.reserve(() -> SourceLine.NONE), new Threads.Start(1, 0), () -> SourceLine.NONE);
                } else {
                    process.join(step - threads.size() + 1, () -> SourceLine.NONE);
                }
            }
            process.print(memory(machine), () -> SourceLine.NONE);
            process.exit(() -> SourceLine.NONE);
            return "";
        }

        @Override
        public int mostThreads() {
            return 5;
        }

        @Override
        public int ownerOfStack(long address) {
            return -1;
        }

        @Override
        public Range threadLocalsOf(int thread) {
            return new Range(0, 0);
        }

        @Override
        public String nameInFrame(long function, long depth, int size) {
            return null;
        }

        @Override
        public String toString() {
            return super.toString() + ", and main's " + own + " before " + before;
        }
    }
}
