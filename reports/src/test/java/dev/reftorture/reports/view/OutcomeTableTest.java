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

import dev.reftorture.reports.Samples;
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
        assertThat(first.rate(first.count("value=0"))).isEqualTo("< 0.999");
        assertThat(first.rate(first.count("shared"))).isEqualTo("333");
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
    @CsvSource(
            delimiter = '|',
            value = {"2 | < 777,000", "10 | < 259,000", "100 | < 29,600", "6200000 | < 0.484"})
    void theBoundIsExactForFewSamplesAndTheRuleOfThreeForMany(long samples, String bound) {
        assertThat(Numbers.bound(samples)).isEqualTo(bound);
    }

    @Test
    void onlyWhatEverySampleHadIsAWholeMillion() {
        assertThat(List.of(Numbers.rate(9_999_999, 10_000_000), Numbers.rate(7, 7), Numbers.rate(1, 8_000_000)))
                .containsExactly("999,000", "1,000,000", "0.125");
    }

    @Test
    void aFailingScenarioListsItsDefectBesideItsAcceptableOutcomes() {
        OutcomeTable.Row last = table(only(model(SCENARIO, null, "tso"), Samples.racy(SCENARIO, null))).rows().stream()
                .filter(row -> row.id().equals(Entry.A_DEFECT))
                .findFirst()
                .orElseThrow();
        assertThat(last.grade()).isEqualTo(Grade.FORBIDDEN);
        assertThat(last.explanation()).isEqualTo("Data race on payload[0].");
        assertThat(last.allowances()).extracting(Allowance::text).containsExactly("not run", "no", "not run", "yes");
    }
}
