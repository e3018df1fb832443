package dev.reftorture.reports.history;

import static dev.reftorture.reports.SampleNights.failing;
import static dev.reftorture.reports.SampleNights.findings;
import static dev.reftorture.reports.SampleNights.night;
import static dev.reftorture.reports.SampleNights.passing;
import static dev.reftorture.reports.SampleNights.saved;
import static dev.reftorture.reports.SampleNights.undated;
import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.QEMU;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.Samples;
import dev.reftorture.reports.merge.Merge;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryTest {
    private static History history(Results tonight, Night... nights) {
        return Samples.saved(tonight).withHistory(List.of(nights), List.of()).history();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Fa                  | NEW
            Pa Fb               | NEW
            Pa Fa               | NEW
            Fa Pb Fc            | NEW
            Ia Na Aa Fa         | NEW
            Pa Fb Fc            | STILL_FAILING
            Pa Fa Fa            | STILL_FAILING
            Fa Ia Na Aa Fa      | STILL_FAILING
            Fa Pa Fb Fb         | STILL_FAILING
            Fa Pa               | FLAKY
            Fa Ia Pa            | FLAKY
            Fa Pa Ia            | FLAKY
            Fa Pa Pb Pc         | FLAKY
            Fa Pa Fa Fa         | FLAKY
            Fa Pa Fb            | FLAKY
            Fa Pa Fb Pc         | FLAKY
            Pa Fa Pb            | FLAKY
            Fa Pb               | FIXED
            Fa Ia Pb            | FIXED
            Pa Fb Pc            | FIXED
            Pa Fa Fa Pb         | FIXED
            Fa Pa Fb Fb Pc      | FIXED
            F P                 | FIXED
            Fa-dirty Pa-dirty   | FIXED
            Fa Pb Pb            | FIXED_EARLIER
            Fa Pb Ab            | FIXED_EARLIER
            Fa Ib               | UNCHECKED
            Fa Na               | UNCHECKED
            Fa Pa Fa Aa         | UNCHECKED
            """)
    void theNightsOfAStressCellGiveItsTrend(String nights, Trend trend) {
        assertThat(findings(nights).history().cells()).containsOnlyKeys(trend);
    }

    @Test
    void aCellThatNeverFailedHasNoTrend() {
        assertThat(findings("Pa Ia Na Pa").history().cells()).isEmpty();
    }

    @Test
    void aModelIsNeverFlaky() {
        assertThat(findings("Fa Pa", () -> model("a/b", null, "rc11")).history().cells())
                .containsOnlyKeys(Trend.FIXED);
    }

    @Test
    void aControlFailsByEscapingAndNotByBeingCaught() {
        assertThat(findings("Fa Pb", () -> model("a/b", "broken", "rc11"))
                        .history()
                        .cells())
                .containsOnlyKeys(Trend.NEW);
        assertThat(findings("Fa Pa Fa", () -> stress("java", "rare").expected(Expectation.MAY_FAIL))
                        .history()
                        .cells())
                .isEmpty();
    }

    @Test
    void aPassOnAnotherArchitectureOrUnderEmulationClearsNothing() {
        Night failed = saved("n1", night(1, "a", "run", ARM, failing()));
        assertThat(history(night(2, "a", passing()), failed).cells()).containsOnlyKeys(Trend.UNCHECKED);
        assertThat(history(night(2, "a", "run", QEMU, passing()), failed).cells())
                .containsOnlyKeys(Trend.UNCHECKED);
    }

    @Test
    void ofTwoHostsOnOneNightTheWorseDecides() {
        Results both = Merge.of(List.of(night(1, "a", passing()), night(2, "a", failing())));
        assertThat(history(night(3, "a", failing()), saved("both", both)).cells())
                .containsOnlyKeys(Trend.STILL_FAILING);
    }

    @Test
    void nightsGoByWhenTheyRanAndLaterOnesAreLeftOut() {
        History history = history(
                night(3, "c", failing()),
                saved("a", night(4, "d", failing())),
                saved("b", night(2, "b", passing())),
                saved("c", night(1, "a", failing())),
                saved("d", undated(failing())));
        assertThat(history.nights()).extracting(Night::folder).containsExactly("d", "c", "b", "");
        assertThat(history.later()).extracting(Night::folder).containsExactly("a");
        assertThat(history.cells()).containsOnlyKeys(Trend.NEW);
    }

    @Test
    void tonightItsShardsAndCopiesOfANightCountOnce() {
        Results x86 = night(2, "a", failing());
        Results tonight = Merge.of(List.of(x86, night(2, "a", "run", ARM, passing())));
        Results before = night(1, "a", passing());
        History history = history(
                tonight, saved("all", tonight), saved("shard", x86), saved("1", before), saved("latest", before));
        assertThat(history.nights()).extracting(Night::folder).containsExactly("1", "");
        assertThat(history.cells()).containsOnlyKeys(Trend.NEW);
        assertThat(history(x86, saved("all", tonight)).nights()).hasSize(1);
        assertThat(history(undated(failing()), saved("copy", undated(failing())))
                        .nights())
                .hasSize(1);
    }

    @Test
    void aSecondAttemptAtOneShardCountsForThatShardAlone() {
        Results kept = night(1, "a", "run", ARM, stress("c-ffm", null).verdict(Verdict.FAIL));
        Results first = Merge.of(List.of(kept, night(1, "a", failing())));
        Results second = Merge.of(List.of(kept, night(2, "a", passing())));
        History history = history(second, saved("first", first));
        assertThat(history.with(Trend.FLAKY)).map(cell -> cell.cell().subject()).containsExactly("java");
        assertThat(history.with(Trend.NEW)).map(cell -> cell.cell().subject()).containsExactly("c-ffm");
    }
}
