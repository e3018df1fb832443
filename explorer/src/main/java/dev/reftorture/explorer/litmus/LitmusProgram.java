package dev.reftorture.explorer.litmus;

import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.SourceLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A litmus test as a program to explore. An outcome's text is the observed variables' values, with spaces between. */
record LitmusProgram(LitmusTest test, boolean statesDependencies) implements Program {
    static long[] valuesOf(Outcome outcome) {
        return outcome.text().isEmpty()
                ? new long[0]
                : Arrays.stream(outcome.text().split(" "))
                        .mapToLong(Long::parseLong)
                        .toArray();
    }

    @Override
    public List<String> actors() {
        List<String> names = new ArrayList<>();
        test.threads().forEach(_ -> names.add("P" + names.size()));
        return names;
    }

    @Override
    public long initialWord(long address) {
        Variable location = test.symbols().locationAt(address);
        return location == null ? 0 : test.symbols().initialValue(location);
    }

    @Override
    public boolean finishOnlyReads() {
        return true;
    }

    @Override
    public Instance start() {
        return new Run();
    }

    private final class Run implements Instance {
        private final Interpreter[] threads = new Interpreter[test.threads().size()];

        @Override
        public void setUp(Machine machine) {
            // The initial state comes from initialWord.
        }

        @Override
        public void actor(int index, Machine machine) {
            threads[index] = new Interpreter(test.symbols(), index, machine);
            threads[index].run(test.threads().get(index));
        }

        @Override
        public Object resultOf(int actor) {
            List<Long> values = new ArrayList<>();
            for (Variable variable : test.question().observed()) {
                if (variable.thread() == actor) {
                    values.add(threads[actor].valueOf(variable.name()));
                }
            }
            return values;
        }

        @Override
        public Outcome finish(Machine machine) {
            StringJoiner values = new StringJoiner(" ");
            test.question().observed().forEach(variable -> values.add(Long.toString(finalValue(variable, machine))));
            return new Outcome(values.toString(), true);
        }

        private long finalValue(Variable variable, Machine machine) {
            if (!variable.isShared()) {
                return variable.thread() < threads.length
                        ? threads[variable.thread()].valueOf(variable.name())
                        : test.symbols().initialValue(variable);
            }
            Type type = test.symbols().typeOf(variable);
            long address = test.symbols().addressOf(variable.name());
            return type.convert(machine.load(address, type.size(), MemoryOrder.PLAIN, () -> SourceLine.NONE));
        }
    }
}
