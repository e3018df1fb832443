package dev.reftorture.reports.view;

import static dev.reftorture.reports.Samples.SCENARIO;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.seen;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConclusionsTest {
    private static final List<Outcome> WITH_WEAK =
            List.of(seen("shared", 2_999_940), new Outcome("late", 60, Grade.INTERESTING, "Late."));

    private static List<String> under(String heading, Results results) {
        Findings findings = saved(results);
        return Conclusions.of(findings, ScenarioView.of(findings)).stream()
                .filter(part -> part.heading().startsWith(heading))
                .flatMap(part -> part.sentences().stream())
                .map(sentence -> sentence.outcome() + ": " + sentence.text())
                .toList();
    }

    @Test
    void aWeakOutcomeThatWasSeenHasEachBindingsRateAndEachModelsAnswer() {
        assertThat(under(
                        "Weak",
                        only(
                                stress("java", null).outcomes(WITH_WEAK),
                                stress("c-jna", null),
                                model(SCENARIO, null, "sc"),
                                model(SCENARIO, null, "tso").outcomes(WITH_WEAK))))
                .containsExactly(
                        "late: Late. Per million samples, x86-64 showed it 20 times in java, and never in 3,000,000 samples of c-jna."
                                + " It is allowed by tso (x86), and ruled out by sc.");
    }

    @Test
    void anOutcomeThatOnlyAModelHasIsSaidToBeUnseen() {
        Results results =
                only(stress("java", null), model(SCENARIO, null, "rc11").outcomes(WITH_WEAK));
        assertThat(under("Weak", results)).isEmpty();
        assertThat(under("Allowed", results))
                .containsExactly(
                        "late: Late. x86-64 never showed it, in 3,000,000 samples of java. It is allowed by rc11 (C11).");
    }

    @Test
    void anOutputThatNoInterleavingGivesIsWeakThoughItIsAcceptable() {
        assertThat(under(
                        "Weak",
                        only(stress("java", null).outcomes(List.of(seen("0 0", 3))), model(SCENARIO, null, "sc"))))
                .singleElement()
                .asString()
                .startsWith("0 0: ");
    }

    @Test
    void aSearchThatStoppedEarlyRulesNothingOut() {
        assertThat(under(
                        "Weak",
                        only(
                                stress("java", null).outcomes(WITH_WEAK),
                                model(SCENARIO, null, "sc").exhaustive(false))))
                .singleElement()
                .asString()
                .endsWith("No model has an answer for it.");
    }

    @Test
    void anOrderIsCalledNeededOnlyWhereWeakeningItWasCaught() {
        assertThat(under("Which", cleanWith()))
                .singleElement()
                .asString()
                .contains(
                        "No acquire. That fails 1 scenario under modelled rc11",
                        "Data race on payload[0].",
                        "does not show under jcstress on x86-64 hardware");
        assertThat(under("Which", only(stress("java", "relaxed-unique").expected(Expectation.MAY_FAIL))))
                .singleElement()
                .asString()
                .contains("do not show that the order is needed");
    }
}
