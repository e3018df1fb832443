package dev.reftorture.scenarios.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Control;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.annotations.Outcome;

class CatalogueTest {
    private final List<ScenarioClass> all = Catalogue.all();

    @Test
    void idsAreDistinctAndOfTheFormFamilySlashName() {
        assertThat(all)
                .extracting(ScenarioClass::id)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z-]+/[a-z-]+"));
    }

    @Test
    void everyClaimHasAControlThatEveryEngineCanCatchAndSmokeTakesThatOne() {
        assertThat(all)
                .filteredOn(scenario -> !scenario.id().startsWith("calibration/"))
                .allSatisfy(scenario ->
                        assertThat(scenario.catches().getFirst().flaw()).isEqualTo(Control.Flaw.LOGIC));
    }

    @Test
    void everyControlIsCaughtByATwoActorScenario() {
        assertThat(all.stream()
                        .filter(scenario ->
                                !scenario.isSpecification() && scenario.actors().size() == 2)
                        .flatMap(scenario -> scenario.catches().stream()))
                .contains(Control.values());
    }

    @Test
    void everyOutcomeIsNamedAndExplained() {
        assertThat(all.stream().flatMap(scenario -> Stream.of(scenario.type().getAnnotationsByType(Outcome.class))))
                .isNotEmpty()
                .allSatisfy(outcome -> {
                    assertThat(outcome.id()).allMatch(id -> id.contains("="));
                    assertThat(outcome.desc()).endsWith(".");
                });
    }

    @Test
    void theSourceOfEveryScenarioTravelsWithIt() {
        assertThat(all)
                .allSatisfy(scenario -> assertThat(scenario.source().orElseThrow())
                        .contains(scenario.id())
                        .doesNotContain("import "));
    }
}
