package dev.reftorture.bytecode.jmm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.bytecode.JavaProgram;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The class file of a {@link JavaSource}, interpreted.
 *
 * @param spelling makes an outcome's text from each actor's registers, followed by the last values of the variables
 */
record GeneratedProgram(JavaSource source, Function<List<List<Long>>, String> spelling, JavaCode code, Model model)
        implements JavaProgram {
    private static final JavaThread.Callbacks NO_CALLBACKS = (method, _) -> {
        throw new IllegalStateException("A generated class cannot call " + method);
    };

    /** Fails unless the search is complete and finds no defect. */
    Set<String> outcomes() {
        Exploration result = Explorer.explore(this, model, Options.DEFAULT.keepingGoing());
        assertThat(result.failures()).as(source::text).isEmpty();
        assertThat(result.limits()).as(source::text).isEmpty();
        return result.outcomes().keySet().stream().map(Outcome::text).collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public JavaProgram with(JavaCode other, Model under) {
        return new GeneratedProgram(source, spelling, other, under);
    }

    @Override
    public List<String> actors() {
        return IntStream.range(0, source.actors().size())
                .mapToObj(actor -> "actor" + actor)
                .toList();
    }

    @Override
    public Instance start() {
        return new Run();
    }

    private final class Run implements Instance {
        private final List<List<Long>> values = new ArrayList<>();
        private final Map<Integer, Object> results = new HashMap<>();
        private long state;

        @Override
        public void setUp(Machine machine) {
            JavaThread thread = thread(JavaThread.SET_UP, machine, NO_CALLBACKS);
            state = JavaCode.run(thread, () -> thread.construct(source.name(), "()V"));
            thread.vm.names.use(actors(), thread.object(state));
        }

        @Override
        public void actor(int index, Machine machine) {
            JavaThread thread = thread(index, machine, NO_CALLBACKS);
            values.add(call(thread, "actor" + index));
            results.put(index, List.of(values.getLast(), thread.privateWrites()));
        }

        @Override
        public Object resultOf(int actor) {
            return results.get(actor);
        }

        @Override
        public Outcome finish(Machine machine) {
            values.add(call(thread(JavaThread.FINAL_PHASE, machine, NO_CALLBACKS), "finals"));
            return new Outcome(spelling.apply(values), true);
        }

        private List<Long> call(JavaThread thread, String method) {
            long array = JavaCode.run(thread, () -> thread.invoke(state, method + "()[I"));
            List<Long> elements = new ArrayList<>();
            for (int index = 0; index < thread.object(array).length; index++) {
                elements.add(thread.memory.load(thread.element(array, index)));
            }
            return elements;
        }
    }
}
