package dev.reftorture.reports.view;

import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.QEMU;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.run;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.Samples;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class AnswerTest {
    @Test
    void aCleanRunSaysWhatItCoveredAndWhatItCouldNotSee() {
        Answer answer = Answer.of(saved(cleanWith()));
        assertThat(answer.headline()).isEqualTo("No defect found in c-jna, c and java");
        assertThat(answer.problems()).isEmpty();
        assertThat(String.join("\n", answer.evidence()))
                .contains(
                        "On x86-64 hardware, 2 cells passed in 6,000,000 samples: c-jna and java under jcstress.",
                        "caught 2 of 2 controls",
                        "No stress on hardware caught relaxed-unique",
                        "No result here was measured on AArch64 hardware.");
    }

    @Test
    void defectsComeFirstWithWhereTheyShow() {
        Answer answer = Answer.of(saved(
                only(model("a/a", null, "sc").inconclusive("A bound."), model("a/b", null, "tso"), racy("a/b", null))));
        assertThat(answer.headline()).isEqualTo("Defect found in c");
        assertThat(answer.problems())
                .extracting(Note::text)
                .containsExactly(
                        "c fails 1 scenario under modelled rc11 (C11). It does not show under modelled tso (x86). In a/b: Data race on payload[0].",
                        "1 cell stayed inconclusive under sc: A bound.");
    }

    @Test
    void aModelThatDidNotRunTheFailingScenarioIsNotSaidToHideIt() {
        Answer answer = Answer.of(saved(only(model("a/other", null, "tso"), racy("a/b", null))));
        assertThat(answer.problems().getFirst().text()).doesNotContain("tso");
    }

    @Test
    void passesWithoutAControlAreCalledThat() {
        assertThat(Answer.of(saved(only(stress("java", null)))).evidence())
                .anyMatch(text -> text.startsWith("No control ran"));
        assertThat(Answer.of(saved(cleanWith(stress("c-ffm", null)))).evidence())
                .anyMatch(text -> text.endsWith("No caught control backs 1 of the passes."));
    }

    @Test
    void passesWithoutAWeakModelSayNothingAboutOrdering() {
        assertThat(Answer.of(saved(only(stress("java", null), model("a/b", null, "tso"))))
                        .evidence())
                .anyMatch(text -> text.startsWith("Neither armv8 nor rc11"));
        assertThat(Answer.of(saved(cleanWith())).evidence())
                .noneMatch(text -> text.startsWith("Neither armv8 nor rc11"));
    }

    @Test
    void aSubjectIsNotCreditedWithAnothersEngine() {
        Cell other = Cell.builder(Samples.X86.id(), "a/b", "ref.c", null, "sc", Basis.MODELLED)
                .verdict(Verdict.PASS)
                .build();
        assertThat(Answer.of(saved(only(model("a/b", null, "rc11"), other.toBuilder())))
                        .evidence()
                        .getFirst())
                .endsWith(": ref.c under sc; c under rc11 (C11).");
    }

    @Test
    void resultsFromDifferentCommitsAreFlagged() {
        Results other = on(ARM, run(ARM, "def456", null, true, 7), cleanCells());
        assertThat(Answer.of(saved(cleanWith(), other)).problems())
                .singleElement()
                .extracting(Note::text)
                .asString()
                .contains("different commits", "abc123", "def456");
    }

    @Test
    void emulationIsNotOfferedAsHardware() {
        assertThat(String.join(
                        "\n",
                        Answer.of(saved(cleanWith(), on(QEMU, cleanCells()))).evidence()))
                .contains(
                        "Emulation is no evidence about ordering.", "No result here was measured on AArch64 hardware.");
    }

    @Test
    void stressOnX86AloneKeepsItsCaveat() {
        assertThat(Answer.of(saved(only(stress("java", null)))).evidence())
                .anyMatch(text -> text.startsWith("Stress on x86 cannot catch"));
    }

    @Test
    void thePassesAndTheCatchesAddUpToTheTally() {
        Cell calibration = Cell.builder(Samples.X86.id(), "calibration/a", "java", null, "jcstress", Basis.HARDWARE)
                .verdict(Verdict.PASS)
                .build();
        Findings findings = saved(cleanWith(calibration.toBuilder()));
        assertThat(findings.standing().count(Status.PASSED)).isEqualTo(3 + 2);
        assertThat(findings.standing().count(Status.CAUGHT)).isEqualTo(2);
        assertThat(String.join(" ", Answer.of(findings).evidence()))
                .contains(
                        "hardware, 3 cells passed",
                        "Of those, 1 only measure",
                        "In models, 2 cells passed",
                        "on purpose), in 2 cells");
    }

    @Test
    void aRunSaysHowMuchOfTheCatalogueItCovers() {
        Run run = new Run(
                Samples.X86.id(),
                "1",
                null,
                "run",
                "smoke",
                null,
                null,
                null,
                null,
                Instant.EPOCH,
                1,
                true,
                7,
                53,
                List.of());
        assertThat(Answer.of(saved(on(Samples.X86, run, cleanCells()))).evidence())
                .startsWith("This covers 2 of 53 scenarios, and 1 of them on hardware.");
    }
}
