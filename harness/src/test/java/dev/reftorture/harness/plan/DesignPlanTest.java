package dev.reftorture.harness.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Expectation;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.util.List;
import org.junit.jupiter.api.Test;

class DesignPlanTest {
    @Test
    void smokeHasNoDesignAndQuickHasEachUnderRc11Alone() {
        assertThat(designs(Profile.SMOKE, List.of())).isEmpty();
        List<PlannedDesign> quick = designs(Profile.QUICK, List.of());
        assertThat(quick).extracting(PlannedDesign::engine).containsOnly(Engine.RC11);
        assertThat(quick).extracting(PlannedDesign::design).containsOnly(Design.values());
    }

    @Test
    void aNamedDesignRunsUnderEveryEngineButLincheck() {
        assertThat(designs(Profile.SMOKE, List.of("weak")))
                .allMatch(cell -> cell.design() == Design.WEAK)
                .extracting(PlannedDesign::engine)
                .containsOnly(Engine.JCSTRESS, Engine.SC, Engine.TSO, Engine.RC11, Engine.ARMV8);
    }

    @Test
    void everyCellThatMustPassComesRightAfterAControlOfItsOwn() {
        List<PlannedDesign> nightly = designs(Profile.NIGHTLY, List.of());
        for (int index = 0; index < nightly.size(); index++) {
            if (nightly.get(index).expected() == Expectation.MUST_PASS) {
                PlannedDesign before = nightly.get(index - 1);
                assertThat(before.expected()).isEqualTo(Expectation.MUST_FAIL);
                assertThat(new PlannedDesign(before.mechanism(), before.design(), null, before.engine()))
                        .isEqualTo(nightly.get(index));
            }
        }
        assertThat(nightly).extracting(PlannedDesign::control).contains(DesignControl.values());
    }

    private static List<PlannedDesign> designs(Profile profile, List<String> subjects) {
        return new Selection(profile, List.of(), subjects, List.of())
                .plan(Catalogue.all(), List.of(Design.values())).stream()
                        .filter(PlannedDesign.class::isInstance)
                        .map(PlannedDesign.class::cast)
                        .toList();
    }
}
