package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.program.Threads;
import dev.reftorture.explorer.program.WholeProgram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * A random program whose threads start and join each other at random places. To the oracle, starting or ending is a
 * store that releases, to a location of its own, and a load that acquires waits for it.
 */
record SpawningProgram(RandomProgram code) implements WholeProgram {
    private static final int BITS = 2;

    static SpawningProgram generate(Random random, Model model) {
        RandomProgram flat = RandomProgram.generate(random, model);
        List<List<Instruction>> threads = new ArrayList<>();
        flat.threads().forEach(thread -> threads.add(new ArrayList<>(thread)));
        for (int child = threads.size() - 1; child > 0; child--) {
            int start = flat.locations() + 2 * (child - 1);
            insert(threads.get(child), 0, await(start));
            insert(threads.get(child), threads.get(child).size(), signal(start + 1));
            List<Instruction> parent = threads.get(random.nextInt(child));
            int started = random.nextBoolean() ? 0 : random.nextInt(parent.size() + 1);
            insert(parent, started, signal(start));
            insert(
                    parent,
                    random.nextBoolean() ? parent.size() : random.nextInt(started + 1, parent.size() + 1),
                    await(start + 1));
        }
        return new SpawningProgram(new RandomProgram(threads, flat.locations()));
    }

    RandomProgram forTheOracle() {
        return new RandomProgram(
                code.threads(), code.locations() + 2 * (code.threads().size() - 1));
    }

    private static Instruction signal(int location) {
        return new Instruction(
                Instruction.Kind.STORE, location, MemoryOrder.RELEASE, MemoryOrder.RELAXED, 1, 0, -1, -1, -1);
    }

    private static Instruction await(int location) {
        return new Instruction(
                Instruction.Kind.AWAIT, location, MemoryOrder.ACQUIRE, MemoryOrder.ACQUIRE, 0, 0, -1, -1, -1);
    }

    private static void insert(List<Instruction> thread, int place, Instruction added) {
        IntUnaryOperator moved = index -> index >= place ? index + 1 : index;
        thread.replaceAll(it -> new Instruction(
                it.kind(),
                it.location(),
                it.order(),
                it.failure(),
                it.value(),
                it.expected(),
                moved.applyAsInt(it.guard()),
                moved.applyAsInt(it.data()),
                moved.applyAsInt(it.address())));
        thread.add(place, added);
    }

    @Override
    public Instance start() {
        return new Instance() {
            @Override
            public void setUp(Machine machine) {}

            @Override
            public void actor(int index, Machine machine) {
                Threads threads = machine.managed().threads();
                long registers = run(index == 0 ? 0 : (int) threads.awaitStart().function(), machine);
                if (index == 0) {
                    threads.print(outcome(registers, machine), () -> SourceLine.NONE);
                    threads.exit(() -> SourceLine.NONE);
                } else {
                    threads.end(registers);
                }
            }

            @Override
            public Outcome finish(Machine machine) {
                throw new AssertionError("A whole program has no final phase.");
            }
        };
    }

    /** Returns the registers of the thread and of its descendants, each at its own place. */
    private long run(int thread, Machine machine) {
        Threads threads = machine.managed().threads();
        Map<Integer, Integer> children = new HashMap<>();
        long[] packed = new long[1];
        long[] registers = code.run(thread, machine, it -> {
            int other = (it.location() - code.locations()) / 2 + 1;
            Supplier<Site> site = () -> new SourceLine("P" + thread, 100 + it.location());
            if (other != thread && it.kind().writes()) {
                children.put(other, threads.reserve(site));
                threads.start(children.get(other), new Threads.Start(other, 0), site);
            } else if (other != thread) {
                packed[0] |= threads.join(children.get(other), site);
            }
            return 0;
        });
        for (int index = 0; index < registers.length; index++) {
            packed[0] |= registers[index] << placeOf(thread, index);
        }
        return packed[0];
    }

    private int placeOf(int thread, int index) {
        return BITS
                * (index
                        + code.threads().stream()
                                .limit(thread)
                                .mapToInt(List::size)
                                .sum());
    }

    private String outcome(long registers, Machine machine) {
        StringBuilder text = new StringBuilder();
        for (int thread = 0; thread < code.threads().size(); thread++) {
            List<Long> own = new ArrayList<>();
            for (Instruction it : code.threads().get(thread)) {
                own.add(
                        it.kind() == Instruction.Kind.AWAIT
                                ? 1
                                : (registers >>> placeOf(thread, own.size())) % Instruction.VALUES);
            }
            text.append(own);
        }
        for (int location = 0; location < code.locations(); location++) {
            text.append(machine.load(RandomProgram.addressOf(location), 8, MemoryOrder.PLAIN, () -> SourceLine.NONE));
        }
        return text + "1".repeat(2 * (code.threads().size() - 1));
    }

    @Override
    public boolean statesDependencies() {
        return true;
    }

    @Override
    public int mostThreads() {
        return code.threads().size();
    }

    @Override
    public Range threadLocalsOf(int thread) {
        return new Range(0, 0);
    }

    @Override
    public int ownerOfStack(long address) {
        return -1;
    }

    @Override
    public String nameInFrame(long function, long depth, int size) {
        return null;
    }
}
