package dev.reftorture.harness.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SoakPlanTest {
    private static Plan planFor(Duration budget) {
        return SoakPlan.soak(
                new Invocation(ThisHost.describe(), "test", null, null, null, null, 1L, 0),
                SoakPlan.cells(List.of(), List.of()),
                budget);
    }

    @Test
    void aBriefSoakStillBacksEachPassWithControlsOfItsOwnSubjectAndEngine() {
        Plan plan = planFor(Duration.ofSeconds(30));
        assertThat(plan.batches()).hasSize(SoakTarget.values().length);
        assertThat(plan.cells())
                .filteredOn(cell -> !cell.isControl() && !cell.id().scenario().equals(SoakTarget.RULES))
                .hasSize(SoakTarget.values().length)
                .allSatisfy(cell -> assertThat(cell.backers())
                        .hasSizeBetween(2, 3)
                        .allMatch(control -> control.subject().equals(cell.id().subject())
                                && control.engine() == cell.id().engine()));
    }

    @Test
    void theUsualBudgetHuntsEveryBrokenVariant() {
        assertThat(planFor(Duration.ofMinutes(5)).cells())
                .filteredOn(cell -> !cell.id().scenario().equals(SoakTarget.RULES))
                .hasSameSizeAs(SoakPlan.cells(List.of(), List.of()));
    }
}
