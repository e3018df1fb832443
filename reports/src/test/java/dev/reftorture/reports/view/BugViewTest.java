package dev.reftorture.reports.view;

import static dev.reftorture.reports.Samples.SCENARIO;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Bug;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class BugViewTest {
    private static Failure of(String bug, String trace) {
        return new Failure(trace, null, null, null, bug);
    }

    private static List<List<String>> scenarios(Results results) {
        return BugView.of(saved(results)).stream()
                .map(bug -> bug.entries().stream()
                        .map(entry -> entry.cell().scenario())
                        .toList())
                .toList();
    }

    @Test
    void eachCauseIsOneEntryThatShowsTheFailureWhichTheTerminalDid() {
        Results results = only(
                        racy("a/1", null).failure(of("x", "1")),
                        racy("a/2", null).failure(of("y", "2")),
                        racy("a/3", null).failure(of("x", "3")))
                .withBugs(List.of(new Bug(
                        "a/3",
                        "c",
                        "rc11",
                        "A race.",
                        List.of(),
                        List.of("ref.c:1  relaxed -> acquire"),
                        of("x", "3"))));
        assertThat(scenarios(results)).containsExactly(List.of("a/3", "a/1"), List.of("a/2"));
        assertThat(Answer.of(saved(results)).headline()).isEqualTo("2 defects found in c");
        assertThat(Answer.of(saved(results)).problems().getFirst().text())
                .endsWith("Fix: ref.c:1  relaxed -> acquire.");
    }

    @Test
    void twoBugsOfOneCellAreBothShown() {
        Results results = only(racy("a/1", null).failure(of("y", "second")))
                .withBugs(List.of(
                        new Bug("a/1", "c", "rc11", "The first.", List.of(), List.of(), of("x", "first")),
                        new Bug("a/1", "c", "rc11", "The second.", List.of(), List.of(), of("y", "second"))));
        assertThat(BugView.of(saved(results)))
                .extracting(bug -> bug.shown().cell().failure().trace())
                .containsExactly("first", "second");
        assertThat(BugView.of(saved(results)))
                .extracting(bug -> bug.shown().anchor())
                .doesNotHaveDuplicates();
    }

    @Test
    void stressThatFailsWhereAModelDoesIsNoSecondBug() {
        assertThat(scenarios(only(
                        racy(SCENARIO, null),
                        stress("c", null).verdict(Verdict.FAIL).reason("The code crashed."))))
                .hasSize(1);
    }

    @Test
    void aForbiddenOutcomeIsOneBugOfItsScenarioInEverySubject() {
        List<Outcome> stale = List.of(new Outcome("0", 1, Grade.FORBIDDEN, "Stale."));
        assertThat(scenarios(only(
                        stress("java", null).verdict(Verdict.FAIL).outcomes(stale),
                        stress("c-jna", null).verdict(Verdict.FAIL).outcomes(stale),
                        racy("z/other", null).outcomes(stale).reason("Forbidden outcome: 0."))))
                .containsExactly(List.of(SCENARIO, SCENARIO), List.of("z/other"));
    }

    @Test
    void resultsThatNameNoBugsAreGroupedByTheirFixes() {
        assertThat(scenarios(only(
                        racy("a/1", null).failure(Failure.of("Fix:    ref.c:1  relaxed -> acquire  (others remain)")),
                        racy("a/2", null).failure(Failure.of("Fix:    ref.c:2  relaxed -> release")),
                        racy("a/3", null).failure(Failure.of("Fix:    ref.c:1  relaxed -> acquire")))))
                .containsExactly(List.of("a/1", "a/3"), List.of("a/2"));
    }
}
