package dev.reftorture.reports.view;

import static dev.reftorture.reports.Samples.QEMU;
import static dev.reftorture.reports.Samples.SCENARIO;
import static dev.reftorture.reports.Samples.X86;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTableTest {
    private static OutcomeTable table(Results... results) {
        return ScenarioView.of(saved(results)).stream()
                .filter(view -> view.scenario().id().equals(SCENARIO))
                .findFirst()
                .orElseThrow()
                .outcomes();
    }

    @Test
    void aDeclaredOutcomeThatWasNeverSeenShowsItsBound() {
        OutcomeTable table = table(cleanWith());
        assertThat(table.rows()).extracting(OutcomeTable.Row::id).containsExactly("shared", "value=42", "value=0");
        Observation first = table.observations().getFirst();
        assertThat(first.rate(first.count("value=0"))).isEqualTo("< 1 in 1M");
        assertThat(first.rate(first.count("shared"))).isEqualTo("1 in 3k");
    }

    @Test
    void onlyAFinishedSearchRulesAnOutcomeOut() {
        OutcomeTable table = table(only(
                model(SCENARIO, null, "sc"),
                model(SCENARIO, null, "tso").exhaustive(false),
                model(SCENARIO, null, "rc11")
                        .outcomes(List.of(new Outcome("value=0", 1, Grade.FORBIDDEN, "A stale read.")))));
        assertThat(table.rows().getLast().allowances())
                .extracting(Allowance::text)
                .containsExactly("no", "unknown", "not run", "yes");
    }

    @Test
    void emulatedCountsHaveNoBoundAndNoChart() {
        OutcomeTable table = table(on(QEMU, cleanCells()));
        assertThat(table.observations())
                .isNotEmpty()
                .allMatch(observation -> observation.rate(0).equals("no bound"));
        assertThat(table.hardware()).isEmpty();
    }

    @Test
    void hostsOfOneArchitectureHaveAColumnEachAndOnePointInTheChart() {
        List<Cell> cells = List.of(stress("java", null).build());
        OutcomeTable table = table(on(X86, cells), on(X86.withId("second"), cells));
        assertThat(table.observations()).hasSize(2);
        assertThat(table.hardware()).extracting(Observation::samples).containsExactly(6_000_000L);
    }

    @ParameterizedTest
    @CsvSource({"1, < 95%", "10, < 26%", "100, < 3%", "6200000, < 1 in 2.06M"})
    void theBoundIsExactForFewSamplesAndTheRuleOfThreeForMany(long samples, String bound) {
        assertThat(Numbers.bound(samples)).isEqualTo(bound);
    }
}
