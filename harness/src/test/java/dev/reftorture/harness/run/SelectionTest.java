package dev.reftorture.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.harness.builtin.SubjectName;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.designs.Design;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Run.Shard;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
    @Test
    void smokeHasEveryFamilyOnEverySubjectUnderJcstress() {
        for (SubjectName subject : SubjectName.under(Engine.JCSTRESS)) {
            assertThat(plan(Profile.SMOKE).stream()
                            .filter(cell -> cell.id().engine() == Engine.JCSTRESS
                                    && cell.id().subject().equals(subject.id()))
                            .map(cell -> cell.id().scenario().replaceFirst("/.*", "")))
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
        for (Engine engine : Engine.forScenarios()) {
            assertThat(smoke.stream()
                            .filter(cell -> cell.id().engine() == engine && cell.expected() == Expectation.MUST_FAIL)
                            .map(cell -> SubjectName.withId(cell.id().subject()).orElseThrow()))
                    .containsAll(SubjectName.under(engine));
        }
    }

    @Test
    void quickHasEveryScenarioAndControl() {
        List<PlannedCell> quick = plan(Profile.QUICK);
        assertThat(quick)
                .extracting(cell -> cell.id().scenario())
                .containsAll(Catalogue.all().stream().map(ScenarioClass::id).toList());
        assertThat(quick)
                .extracting(cell -> cell.id().variant())
                .containsAll(Stream.of(Control.values()).map(Control::id).toList());
    }

    @Test
    void everyPassButCalibrationsHasAControlInItsOwnShard() {
        for (Profile profile : Profile.values()) {
            List<PlannedCell> shard = Shards.select(plan(profile), new Shard(2, 3));
            assertThat(shard)
                    .filteredOn(
                            cell -> !cell.isControl() && !cell.id().scenario().startsWith("calibration/"))
                    .allSatisfy(cell -> assertThat(cell.backers())
                            .as(cell.id().toString())
                            .isNotEmpty()
                            .isSubsetOf(shard.stream().map(PlannedCell::id).toList()));
        }
    }

    @Test
    void quickThinsMixedUnlessItIsNamed() {
        assertThat(mixedIn(plan(Profile.QUICK))).isEqualTo(mixedIn(plan(Profile.SMOKE)));
        assertThat(new Selection(Profile.QUICK, List.of(), List.of("mixed"), List.of())
                        .cells(Catalogue.all(), List.of()))
                .isEqualTo(mixedIn(plan(Profile.NIGHTLY)))
                .hasSizeGreaterThan(mixedIn(plan(Profile.SMOKE)).size());
    }

    @Test
    void aNamedScenarioRunsEvenWhereSmokeWouldLeaveItOut() {
        assertThat(new Selection(Profile.SMOKE, List.of("INC-DEC/destroyed-*"), List.of("c-?fm"), List.of())
                        .cells(Catalogue.all(), List.of()))
                .hasSize(2)
                .allMatch(cell -> cell.id().subject().equals("c-ffm")
                        && cell.id().scenario().equals("inc-dec/destroyed-once"));
    }

    @Test
    void oneMistypedGlobAmongGoodOnesIsRefusedWithASuggestion() {
        Selection selection = new Selection(Profile.QUICK, List.of("inc-dec", "two-incremnts"), List.of(), List.of());
        assertThatThrownBy(() -> selection.cells(Catalogue.all(), List.of()))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("Did you mean inc-dec/two-increments?");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void shardsAreEvenAndAddUpToThePlan(int count) {
        List<PlannedCell> whole = new Selection(Profile.NIGHTLY, List.of(), List.of(), List.of())
                .cells(Catalogue.all(), List.of(Design.values()));
        List<List<PlannedCell>> shards = IntStream.rangeClosed(1, count)
                .mapToObj(index -> Shards.select(whole, new Shard(index, count)))
                .toList();
        assertThat(shards.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(whole);
        IntSummaryStatistics sizes = shards.stream().mapToInt(List::size).summaryStatistics();
        assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(sizes.getMax() / 10);
    }

    private static List<PlannedCell> mixedIn(List<PlannedCell> plan) {
        return plan.stream().filter(cell -> cell.id().subject().equals("mixed")).toList();
    }

    private static List<PlannedCell> plan(Profile profile) {
        return new Selection(profile, List.of(), List.of(), List.of()).cells(Catalogue.all(), List.of());
    }
}
