package dev.reftorture.explorer;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Operator;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.search.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program written as lambdas, around one zeroed object with a count and a payload. */
final class Sketch implements Program {
    static final long X = 0x1000;
    static final long Y = 0x1008;
    static final long MUTEX = 0x1010;
    static final long ROOT = 0x1018;
    static final long TALLY = 0x1020;

    /** One thread's view of the sketch. */
    static final class Code {
        final Machine machine;
        final long count;
        final long payload;
        long result;

        Code(Machine machine, long object) {
            this.machine = machine;
            count = object;
            payload = object + 8;
        }

        long load(long address, MemoryOrder order, int line) {
            return machine.load(address, 8, order, at(line));
        }

        void store(long address, long value, MemoryOrder order, int line) {
            machine.store(address, 8, value, order, at(line));
        }

        long add(long address, long delta, MemoryOrder order, int line) {
            return machine.readModifyWrite(Operator.ADD, address, 8, delta, order, at(line));
        }

        long swap(long address, long value, MemoryOrder order, int line) {
            return machine.readModifyWrite(Operator.EXCHANGE, address, 8, value, order, at(line));
        }

        /** Branches on the latest read. */
        boolean branch(boolean condition) {
            machine.processor().branchOn(machine.processor().lastRead());
            return condition;
        }

        Exchange weakCompare(long address, long expected, long desired, MemoryOrder order, int line) {
            return machine.compareExchange(address, 8, expected, desired, order, order.onFailure(), true, at(line));
        }
    }

    private final Map<String, Consumer<Code>> actors = new LinkedHashMap<>();
    private Consumer<Code> setUp = code -> code.machine.exemptFromLeaks(code.count);
    private Consumer<Code> finish = _ -> {};
    private Predicate<String> acceptable = _ -> true;
    private boolean statesDependencies;

    /** Line 0 is the test's own code, which has no place. */
    static Supplier<Site> at(int line) {
        return () -> line == 0 ? SourceLine.NONE : new SourceLine("ref.c", line);
    }

    /** Makes the object mortal, with this many references. */
    Sketch owners(int owners) {
        return setUp(code -> code.store(code.count, owners, MemoryOrder.PLAIN, 0));
    }

    Sketch setUp(Consumer<Code> code) {
        setUp = code;
        return this;
    }

    Sketch actor(String name, Consumer<Code> code) {
        actors.put(name, code);
        return this;
    }

    Sketch actors(int count, Consumer<Code> code) {
        IntStream.range(0, count).forEach(_ -> actor("t" + actors.size(), code));
        return this;
    }

    Sketch finish(Consumer<Code> code) {
        finish = code;
        return this;
    }

    /** An outcome is each actor's result, then that of the final phase. */
    Sketch forbid(String outcome) {
        acceptable = text -> !text.equals(outcome);
        return this;
    }

    Sketch statingDependencies() {
        statesDependencies = true;
        return this;
    }

    Exploration under(Model model) {
        return Explorer.explore(this, model, Options.DEFAULT);
    }

    List<String> outcomes(Model model) {
        return Explorer.explore(this, model, Options.DEFAULT.keepingGoing()).outcomes().keySet().stream()
                .map(Outcome::text)
                .toList();
    }

    List<Defect> defects(Model model) {
        return under(model).failures().stream().map(Failure::defect).toList();
    }

    @Override
    public List<String> actors() {
        return List.copyOf(actors.keySet());
    }

    @Override
    public Instance start() {
        return new Instance() {
            private final StringJoiner results = new StringJoiner(" ");
            private long object;

            @Override
            public void setUp(Machine machine) {
                object = machine.allocate(new Allocation(16, 16, true, 8), at(10));
                setUp.accept(new Code(machine, object));
            }

            @Override
            public void actor(int index, Machine machine) {
                run(actors.get(actors().get(index)), machine);
            }

            @Override
            public Outcome finish(Machine machine) {
                run(finish, machine);
                return new Outcome(results.toString(), acceptable.test(results.toString()));
            }

            private void run(Consumer<Code> body, Machine machine) {
                Code code = new Code(machine, object);
                body.accept(code);
                results.add(Long.toString(code.result));
            }
        };
    }

    @Override
    public @Nullable String nameOf(long address, int size, @Nullable Block block) {
        if (block != null && block.thread() == Block.SET_UP) {
            return address == block.address() ? "count" : "payload[0]";
        }
        return Map.of(X, "x", Y, "y", MUTEX, "mutex", ROOT, "root").get(address);
    }

    @Override
    public boolean isBookkeeping(long address) {
        return address == TALLY;
    }

    @Override
    public boolean statesDependencies() {
        return statesDependencies;
    }

    @Override
    public List<Range> roots() {
        return List.of(new Range(ROOT, 8));
    }
}
