package dev.reftorture.explorer.oracle;

import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Reads;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random program, as the explorer runs it. An outcome is every register, then every location. */
public record RandomProgram(List<List<Instruction>> threads, int locations) implements Program {
    /** The oracle tries every order of the writes to a location, so there must be few. */
    static RandomProgram generate(Random random, Model model) {
        return Stream.generate(() -> ofAnySize(random, model))
                .filter(program ->
                        IntStream.range(0, program.locations()).allMatch(place -> program.writesTo(place) <= 3))
                .findFirst()
                .orElseThrow();
    }

    public long writesTo(int location) {
        return threads.stream()
                .flatMap(List::stream)
                .filter(it -> it.location() == location && it.kind().writes())
                .count();
    }

    private static RandomProgram ofAnySize(Random random, Model model) {
        int locations = 2 + random.nextInt(2);
        int count = 2 + random.nextInt(2) + random.nextInt(2) * random.nextInt(2);
        Flavour flavour = Flavour.ALL.get(random.nextInt(Flavour.ALL.size()));
        List<List<Instruction>> threads = new ArrayList<>();
        for (int thread = 0; thread < count; thread++) {
            int length =
                    count == 2 ? 2 + random.nextInt(3) : count == 3 ? 2 + random.nextInt(3) / 2 : 1 + random.nextInt(2);
            threads.add(flavour.thread(random, model, thread, length, locations));
        }
        return new RandomProgram(threads, locations);
    }

    static long addressOf(int location) {
        return 0x1000 + 8L * location;
    }

    @Override
    public List<String> actors() {
        return IntStream.range(0, threads.size())
                .mapToObj(thread -> "P" + thread)
                .toList();
    }

    @Override
    public boolean statesDependencies() {
        return true;
    }

    @Override
    public Instance start() {
        return new Instance() {
            private final StringBuilder outcome = new StringBuilder();

            @Override
            public void setUp(Machine machine) {}

            @Override
            public void actor(int index, Machine machine) {
                outcome.append(Arrays.toString(run(index, machine, null)));
            }

            @Override
            public Outcome finish(Machine machine) {
                for (int location = 0; location < locations; location++) {
                    outcome.append(machine.load(addressOf(location), 8, MemoryOrder.PLAIN, () -> SourceLine.NONE));
                }
                // Rejecting every outcome yields a schedule for each.
                return new Outcome(outcome.toString(), false);
            }
        };
    }

    /** {@code beyond} carries out the instructions whose location the program does not have. */
    long[] run(int thread, Machine machine, ToLongFunction<Instruction> beyond) {
        List<Instruction> code = threads.get(thread);
        long[] registers = new long[code.size()];
        Map<Integer, Reads> reads = new HashMap<>();
        for (int i = 0; i < code.size(); i++) {
            Instruction instruction = code.get(i);
            machine.processor().branchOn(reads.getOrDefault(instruction.guard(), Reads.NONE));
            if (instruction.location() >= locations) {
                registers[i] = beyond.applyAsLong(instruction);
            } else if (!instruction.isSkipped(registers)) {
                Site site = new SourceLine("P" + thread, i + 1);
                Runnable state = () -> machine.processor()
                        .dependsOn(
                                reads.getOrDefault(instruction.address(), Reads.NONE),
                                reads.getOrDefault(instruction.data(), Reads.NONE));
                state.run();
                registers[i] = execute(instruction, instruction.operand(registers), machine, () -> site, state);
                reads.put(i, machine.processor().lastRead());
            }
        }
        return registers;
    }

    private static long execute(Instruction it, long operand, Machine machine, Supplier<Site> site, Runnable state) {
        long address = addressOf(it.location());
        return switch (it.kind()) {
            case LOAD -> machine.load(address, 8, it.order(), site);
            case STORE -> {
                machine.store(address, 8, operand, it.order(), site);
                yield 0;
            }
            case FENCE -> {
                machine.fence(it.order(), site);
                yield 0;
            }
            case XOR -> machine.readModifyWrite(Operator.XOR, address, 8, operand, it.order(), site);
            case SWAP -> machine.readModifyWrite(Operator.EXCHANGE, address, 8, operand, it.order(), site);
            case COMPARE, WEAK_COMPARE -> {
                boolean weak = it.kind() == Instruction.Kind.WEAK_COMPARE;
                yield machine.compareExchange(address, 8, it.expected(), operand, it.order(), it.failure(), weak, site)
                        .seen();
            }
            case EXCLUSIVE_PAIR -> {
                long seen = machine.processor().loadExclusive(address, 8, it.order(), site);
                state.run();
                machine.processor().storeExclusive(address, 8, operand, it.order(), site);
                yield seen;
            }
            case COMPARE_AND_SET, WEAK_COMPARE_AND_SET, LOCK, UNLOCK, AWAIT ->
                throw new IllegalArgumentException("Only another front end has " + it.kind());
        };
    }
}
