package dev.reftorture.reports.merge;

import static dev.reftorture.reports.SampleNights.night;
import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.X86;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.host;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.seen;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.reports.view.Findings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private static void assertChange(Results before, Results now, int exit, Change.Kind... kinds) {
        Findings findings = Findings.ofSaved(List.of(now), List.of(before));
        assertThat(findings.comparison().changes()).extracting(Change::kind).containsExactly(kinds);
        assertThat(findings.exitCode(false)).isEqualTo(exit);
    }

    @Test
    void aNewFailureGivesExitOneAndItsFixDoesNot() {
        Results good = cleanWith(model("a/b", null, "rc11"));
        Results bad = cleanWith(racy("a/b", null));
        assertChange(good, bad, 1, Change.Kind.NEW_FAILURE);
        assertChange(cleanWith(), bad, 1, Change.Kind.NEW_FAILURE);
        assertChange(bad, good, 0, Change.Kind.FIX);
    }

    @ParameterizedTest
    @CsvSource({
        "abc,       abc,       reftorture run,                      FLAKY",
        "abc,       def,       reftorture run,                      FIX",
        "abc-dirty, abc-dirty, reftorture run,                      FIX",
        ",          ,          reftorture run,                      FIX",
        "abc,       abc,       reftorture check ref.c,              FIX",
        "abc,       abc,       reftorture run --class-path classes, FIX"
    })
    void aStressFailureThatDoesNotRecurIsFlakyOnlyOnTheSameCode(
            String before, String now, String command, Change.Kind kind) {
        assertChange(
                night(1, before, command, X86, stress("java", null).verdict(Verdict.FAIL)),
                night(2, now, command, X86, stress("java", null)),
                0,
                kind);
    }

    @Test
    void aKnownDefectIsNotNewButIsStillADefect() {
        assertChange(only(racy("a/b", null)), only(racy("a/b", null)), 1);
    }

    @Test
    void aControlThatIsNoLongerCaughtGivesExitOne() {
        Results before = cleanWith(stress("c-ffm", "broken").verdict(Verdict.FAIL));
        assertChange(
                before,
                cleanWith(stress("c-ffm", "broken").inconclusive("Not caught.")),
                1,
                Change.Kind.NO_LONGER_CAUGHT);
        assertChange(
                before,
                cleanWith(stress("c-ffm", "broken").expected(Expectation.MAY_FAIL)),
                1,
                Change.Kind.NO_LONGER_CAUGHT);
    }

    @Test
    void aCellThatIsGoneOrNoLongerRunsHasVanished() {
        Results before = cleanWith(stress("c-ffm", null));
        assertChange(before, cleanWith(), 1, Change.Kind.VANISHED);
        assertChange(
                before, cleanWith(stress("c-ffm", null).notRun(Skip.UNSUPPORTED, "One CPU.")), 1, Change.Kind.VANISHED);
    }

    @Test
    void otherRatesAndALuckyCatchAreNoise() {
        assertChange(
                cleanWith(stress("c-ffm", null)),
                cleanWith(stress("c-ffm", null).outcomes(List.of(seen("shared", 5)))),
                0);
        assertChange(
                cleanWith(stress("c-ffm", "rare").expected(Expectation.MAY_FAIL).verdict(Verdict.FAIL)),
                cleanWith(stress("c-ffm", "rare").expected(Expectation.MAY_FAIL)),
                0);
    }

    @Test
    void aNewOutcomeIsListedAndIsNoRegression() {
        assertChange(
                only(stress("java", null)),
                only(stress("java", null).outcomes(List.of(seen("other", 1)))),
                0,
                Change.Kind.NEW_OUTCOME);
    }

    @Test
    void cellsMatchAcrossHostsOfOneArchitectureOnly() {
        assertChange(cleanWith(), on(host("tonight", "x86_64", false), cleanCells()), 0);
        assertChange(
                only(stress("java", null)), on(ARM, List.of(stress("java", null).build())), 1, Change.Kind.VANISHED);
    }
}
