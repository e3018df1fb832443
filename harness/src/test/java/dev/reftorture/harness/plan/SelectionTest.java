package dev.reftorture.harness.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Run.Shard;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
    @Test
    void smokeHasEveryFamilyOnEverySubjectUnderJcstress() {
        for (SubjectName subject : Engine.JCSTRESS.subjects()) {
            assertThat(plan(Profile.SMOKE).stream()
                            .filter(cell -> cell.engine() == Engine.JCSTRESS && cell.subject() == subject)
                            .map(cell -> cell.scenario().id().replaceFirst("/.*", "")))
                    .contains(
                            "inc-dec",
                            "final-decrement",
                            "write-once",
                            "is-unique",
                            "calibration",
                            "cow",
                            "slice",
                            "set-map",
                            "cascade");
        }
    }

    @Test
    void smokeHasAControlToCatchForEachSubjectAndEngine() {
        List<PlannedCell> smoke = plan(Profile.SMOKE);
        for (Engine engine : Engine.values()) {
            assertThat(smoke.stream()
                            .filter(cell -> cell.engine() == engine && cell.expected() == Expectation.MUST_FAIL)
                            .map(PlannedCell::subject))
                    .containsAll(engine.subjects());
        }
    }

    @Test
    void quickHasEveryScenarioAndControl() {
        List<PlannedCell> quick = plan(Profile.QUICK);
        assertThat(quick).extracting(PlannedCell::scenario).containsAll(Catalogue.all());
        assertThat(quick).extracting(PlannedCell::control).contains(Control.values());
    }

    @Test
    void quickThinsMixedUnlessItIsNamed() {
        assertThat(mixedIn(plan(Profile.QUICK))).isEqualTo(mixedIn(plan(Profile.SMOKE)));
        assertThat(new Selection(Profile.QUICK, List.of(), List.of("mixed"), List.of()).cellsOf(Catalogue.all()))
                .isEqualTo(mixedIn(plan(Profile.NIGHTLY)))
                .hasSizeGreaterThan(mixedIn(plan(Profile.SMOKE)).size());
    }

    @Test
    void aNamedScenarioRunsEvenWhereSmokeWouldLeaveItOut() {
        assertThat(new Selection(Profile.SMOKE, List.of("INC-DEC/destroyed-*"), List.of("c-?fm"), List.of())
                        .cellsOf(Catalogue.all()))
                .hasSize(2)
                .allMatch(cell -> cell.subject() == SubjectName.C_FFM
                        && cell.scenario().id().equals("inc-dec/destroyed-once"));
    }

    @Test
    void oneMistypedGlobAmongGoodOnesIsRefusedWithASuggestion() {
        Selection selection = new Selection(Profile.QUICK, List.of("inc-dec", "two-incremnts"), List.of(), List.of());
        assertThatThrownBy(() -> selection.cellsOf(Catalogue.all()))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("Did you mean inc-dec/two-increments?");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void shardsAreEvenAndAddUpToThePlan(int count) {
        List<Planned> whole = new Selection(Profile.NIGHTLY, List.of(), List.of(), List.of())
                .plan(Catalogue.all(), List.of(Design.values()));
        List<List<Planned>> shards = IntStream.rangeClosed(1, count)
                .mapToObj(index -> Shards.select(whole, new Shard(index, count)))
                .toList();
        assertThat(shards.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(whole);
        IntSummaryStatistics sizes = shards.stream().mapToInt(List::size).summaryStatistics();
        assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(sizes.getMax() / 10);
    }

    private static List<PlannedCell> mixedIn(List<PlannedCell> plan) {
        return plan.stream().filter(cell -> cell.subject() == SubjectName.MIXED).toList();
    }

    private static List<PlannedCell> plan(Profile profile) {
        return new Selection(profile, List.of(), List.of(), List.of()).cellsOf(Catalogue.all());
    }
}
