package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Expectation;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Mechanism;
import dev.reftorture.scenarios.contract.ThreeActors;
import dev.reftorture.scenarios.contract.TwoActors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every generated scenario about one mechanism, on one design, as one cell. A null control is the default variant. */
public record PlannedDesign(
        Mechanism mechanism, Design design, @Nullable DesignControl control, Engine engine) implements Planned {
    public static String scenarioId(Mechanism mechanism) {
        return "design/" + mechanism.id();
    }

    public List<ContractScenario> scenarios() {
        return design.scenariosUnder(engine).stream()
                .filter(scenario -> scenario.mechanism() == mechanism)
                .toList();
    }

    @Override
    public String scenarioId() {
        return scenarioId(mechanism);
    }

    @Override
    public String subjectId() {
        return design.id();
    }

    @Override
    public @Nullable String variantId() {
        return control == null ? null : control.id();
    }

    /** A control is planned only where it must be caught. */
    @Override
    public Expectation expected() {
        return control == null ? Expectation.MUST_PASS : Expectation.MUST_FAIL;
    }

    @Override
    public int actors() {
        return mechanism == Mechanism.THREE_THREADS ? 3 : 2;
    }

    @Override
    public Class<?> test() {
        return actors() > 2 ? ThreeActors.class : TwoActors.class;
    }
}
