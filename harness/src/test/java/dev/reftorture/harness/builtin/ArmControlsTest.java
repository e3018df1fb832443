package dev.reftorture.harness.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.runner.explorer.Forms;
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
    private static final List<ScenarioClass> SCENARIOS = Catalogue.all().stream()
            .filter(scenario -> BuiltInCells.runs(Engine.ARMV8, scenario))
            .toList();

    @Parameter
    SubjectName subject;

    @Test
    void theRuntimePassesEveryScenario() {
        BuiltInSubject code = new BuiltInSubject(subject, SCENARIOS);
        assertThat(SCENARIOS)
                .allSatisfy(scenario -> assertThat(
                                explore(builds(code, scenario.id(), null)).verdict())
                        .isEqualTo(Verdict.PASS));
    }

    @ParameterizedTest
    @EnumSource(names = {"RELAXED_DECREMENT", "NO_ACQUIRE_FENCE", "RELAXED_UNIQUE"})
    void anOrderingControlFailsEachBuildJustWhereTheModelAllowsTheBadOutcome(Control control) {
        BuiltInSubject code = new BuiltInSubject(subject, SCENARIOS);
        assertThat(SCENARIOS)
                .filteredOn(scenario -> scenario.catches().contains(control))
                .isNotEmpty()
                .allSatisfy(scenario -> {
                    Expectation expected = BuiltInCells.of(scenario, subject, control, Engine.ARMV8)
                            .expected();

                    assertThat(builds(code, scenario.id(), control.id()).all())
                            .as(scenario.id())
                            .hasSize(2)
                            .extracting(
                                    build -> explore(Forms.of(build.program())).verdict())
                            .containsOnly(expected == Expectation.MUST_FAIL ? Verdict.FAIL : Verdict.PASS);
                });
    }

    @Test
    void aReadThatIsOnlyRecordedCanBeOvertaken() {
        assertThat(explore(builds(new BuiltInSubject(subject, SCENARIOS), "calibration/load-buffering", null))
                        .outcomes()
                        .keySet())
                .extracting(Outcome::text)
                .hasSize(4);
    }

    private Forms builds(BuiltInSubject code, String scenario, String control) {
        return code.targets(new CellId(scenario, subject.id(), control, Engine.ARMV8))
                .getFirst()
                .forms()
                .apply(Model.ARMV8);
    }

    private static Exploration explore(Forms builds) {
        return builds.explore(Model.ARMV8, Options.DEFAULT);
    }
}
