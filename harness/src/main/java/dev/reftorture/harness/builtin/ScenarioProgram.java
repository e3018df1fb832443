package dev.reftorture.harness.builtin;

import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.runner.jcstress.DeclaredOutcomes;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.soak.oracle.Sample;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The same jcstress class that stress runs, as a program for the explorer. */
public final class ScenarioProgram {
    private ScenarioProgram() {}

    public static Program of(ScenarioClass scenario, ExploredRuntime runtime) {
        JcstressClass test = new JcstressClass(scenario.type(), scenario.actors(), scenario.arbiter());
        Grading grading = DeclaredOutcomes.of(scenario.type());
        return runtime.programOf(scenario.actors(), () -> new Run(test, grading, runtime));
    }

    private static final class Run implements Instance {
        private final JcstressClass test;
        private final Grading grading;
        private final ExploredRuntime runtime;
        private JcstressClass.@Nullable Sample sample;

        Run(JcstressClass test, Grading grading, ExploredRuntime runtime) {
            this.test = test;
            this.grading = grading;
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
            return new Outcome(outcome, grading.grade(outcome, 1).grade() != Grade.FORBIDDEN);
        }
    }
}
