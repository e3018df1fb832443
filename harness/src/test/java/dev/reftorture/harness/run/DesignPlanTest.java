package dev.reftorture.harness.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.designs.DesignControl;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DesignPlanTest {
    @Test
    void smokeHasNoDesignAndQuickHasEachUnderRc11Alone() {
        assertThat(designs(Profile.SMOKE, List.of())).isEmpty();
        List<PlannedCell> quick = designs(Profile.QUICK, List.of());
        assertThat(quick).extracting(cell -> cell.id().engine()).containsOnly(Engine.RC11);
        assertThat(quick)
                .extracting(cell -> Design.withId(cell.id().subject()).orElseThrow())
                .containsOnly(Design.values());
    }

    @Test
    void aNamedDesignRunsUnderEveryEngineButLincheck() {
        assertThat(designs(Profile.SMOKE, List.of("weak")))
                .allMatch(cell -> cell.id().subject().equals("weak"))
                .extracting(cell -> cell.id().engine())
                .containsOnly(Engine.JCSTRESS, Engine.SC, Engine.TSO, Engine.RC11, Engine.ARMV8);
    }

    @Test
    void everyCellThatMustPassComesAfterAControlOfItsOwn() {
        List<PlannedCell> nightly = designs(Profile.NIGHTLY, List.of());
        List<CellId> order = nightly.stream().map(PlannedCell::id).toList();
        assertThat(nightly)
                .filteredOn(cell -> !cell.isControl())
                .allSatisfy(cell ->
                        assertThat(cell.backers()).isNotEmpty().isSubsetOf(order.subList(0, order.indexOf(cell.id()))));
        assertThat(order)
                .extracting(CellId::variant)
                .containsAll(
                        Stream.of(DesignControl.values()).map(DesignControl::id).toList());
    }

    private static List<PlannedCell> designs(Profile profile, List<String> subjects) {
        return new Selection(profile, List.of(), subjects, List.of())
                .cells(Catalogue.all(), List.of(Design.values())).stream()
                        .filter(cell -> Design.withId(cell.id().subject()).isPresent())
                        .toList();
    }
}
