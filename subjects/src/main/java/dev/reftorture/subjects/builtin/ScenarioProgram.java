package dev.reftorture.subjects.builtin;

import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.soak.oracle.Sample;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The same jcstress class that stress runs, as a program for the explorer. */
public final class ScenarioProgram {
    private ScenarioProgram() {}

    public static Program of(ScenarioClass scenario, ExploredRuntime runtime, Predicate<String> acceptable) {
        JcstressClass test = new JcstressClass(scenario.type(), scenario.actors(), scenario.arbiter());

        return runtime.programOf(scenario.actors(), () -> new Run(test, acceptable, runtime));
    }

    private static final class Run implements Instance {
        private final JcstressClass test;
        private final Predicate<String> acceptable;
        private final ExploredRuntime runtime;
        private JcstressClass.@Nullable Sample sample;

        Run(JcstressClass test, Predicate<String> acceptable, ExploredRuntime runtime) {
            this.test = test;
            this.acceptable = acceptable;
            this.runtime = runtime;
        }

        @Override
        public void setUp(Machine machine) {
            SwitchedSubject.to(runtime.subject());
            runtime.restart(machine);
            sample = test.new Sample();
        }

        @Override
        public void actor(int index, Machine machine) {
            runtime.enter(index + 1, machine);
            Objects.requireNonNull(sample).act(index);
        }

        @Override
        public Outcome finish(Machine machine) {
            runtime.enter(ExploredRuntime.MAIN_THREAD, machine);
            String outcome = Objects.requireNonNull(sample).conclude();
            return new Outcome(outcome, acceptable.test(outcome));
        }
    }
}
