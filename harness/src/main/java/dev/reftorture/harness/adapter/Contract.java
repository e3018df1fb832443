package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.JcstressSampler;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.StressedCode;
import dev.reftorture.scenarios.contract.Violation;
import dev.reftorture.subjects.nativecode.HardwareCode;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Makes a scenario of the adapter's contract into what each engine runs. */
public final class Contract {
    /** An outcome is the id of a violation, or else says what happened. */
    private static final Grading GRADING = new Grading() {
        @Override
        public Outcome grade(String id, long count) {
            return Violation.withId(id)
                    .map(violation -> new Outcome(id, count, Grade.FORBIDDEN, violation.sentence()))
                    .orElseGet(() -> new Outcome(id, count, Grade.ACCEPTABLE, "The contract was kept."));
        }

        @Override
        public String sentence(Outcome forbidden) {
            return forbidden.explanation();
        }
    };

    private Contract() {}

    public static Optional<ContractScenario> find(List<ContractScenario> scenarios, String id) {
        return scenarios.stream().filter(scenario -> scenario.id().equals(id)).findFirst();
    }

    public static Target explored(
            ContractScenario scenario, Function<Model, Forms> forms, UnaryOperator<Finding> describe) {
        return new Target(
                scenario.id(), forms, GRADING, false, finding -> describe.apply(described(scenario, finding)));
    }

    /** Takes the adapters as {@link StressedCode} does. */
    public static <R> StressTest stressed(
            ContractScenario scenario,
            Function<Consumer<Payload>, Adapter<R>> adapters,
            boolean canCorruptMemory,
            UnaryOperator<Finding> overrule) {
        return new StressTest(
                scenario.id(),
                () -> new JcstressSampler(new StressedCode<>(scenario, adapters).select(), false),
                GRADING,
                canCorruptMemory,
                finding -> described(scenario, overrule.apply(finding)));
    }

    public static StressTest stressed(ContractScenario scenario, HardwareCode code, boolean canCorruptMemory) {
        return stressed(scenario, code::adapter, canCorruptMemory, finding -> finding);
    }

    private static Finding described(ContractScenario scenario, Finding finding) {
        return finding.mapCause(cause -> cause.inContext(scenario.description()));
    }
}
