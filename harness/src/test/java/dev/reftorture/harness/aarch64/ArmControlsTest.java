package dev.reftorture.harness.aarch64;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.explore.BuiltInTarget;
import dev.reftorture.harness.explore.Runtimes;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"C", "JAVA"})
class ArmControlsTest {
    private static final List<ScenarioClass> SCENARIOS =
            Catalogue.all().stream().filter(Engine.ARMV8::runs).toList();

    @Parameter
    SubjectName subject;

    @Test
    void theRuntimePassesEveryScenario() {
        Runtimes runtimes = new Runtimes(subject, null);
        assertThat(SCENARIOS)
                .allSatisfy(scenario -> assertThat(explore(new BuiltInTarget(scenario, subject, null, runtimes))
                                .verdict())
                        .isEqualTo(Verdict.PASS));
    }

    @ParameterizedTest
    @EnumSource(names = {"RELAXED_DECREMENT", "NO_ACQUIRE_FENCE", "RELAXED_UNIQUE"})
    void anOrderingControlFailsEachBuildJustWhereTheModelAllowsTheBadOutcome(Control control) {
        Runtimes runtimes = new Runtimes(subject, control);
        assertThat(SCENARIOS)
                .filteredOn(scenario -> scenario.catches().contains(control))
                .isNotEmpty()
                .allSatisfy(scenario -> {
                    Expectation expected = new PlannedCell(scenario, subject, control, Engine.ARMV8).expected();
                    Target target = new BuiltInTarget(scenario, subject, control, runtimes);
                    assertThat(target.forms(Model.ARMV8).separately())
                            .as(scenario.id())
                            .hasSize(2)
                            .extracting(build ->
                                    build.explore(Model.ARMV8, target.options()).verdict())
                            .containsOnly(expected == Expectation.MUST_FAIL ? Verdict.FAIL : Verdict.PASS);
                });
    }

    @Test
    void aReadThatIsOnlyRecordedCanBeOvertaken() {
        Target target = BuiltInTarget.named("calibration/load-buffering", new Origin.BuiltIn(subject.id(), null));
        assertThat(explore(target).outcomes().keySet())
                .extracting(Outcome::text)
                .hasSize(4);
    }

    private static Exploration explore(Target target) {
        return target.forms(Model.ARMV8).explore(Model.ARMV8, target.options());
    }
}
