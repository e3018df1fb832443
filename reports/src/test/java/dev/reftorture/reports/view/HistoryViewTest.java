package dev.reftorture.reports.view;

import static dev.reftorture.reports.SampleNights.failing;
import static dev.reftorture.reports.SampleNights.findings;
import static dev.reftorture.reports.SampleNights.night;
import static dev.reftorture.reports.SampleNights.passing;
import static dev.reftorture.reports.SampleNights.withHistoryOf;
import static dev.reftorture.reports.Samples.QEMU;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.figure.Figure;
import dev.reftorture.reports.history.Trend;
import dev.reftorture.reports.render.Page;
import dev.reftorture.reports.render.Summary;
import dev.reftorture.reports.render.TerminalText;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryViewTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Fa          | New tonight   | No earlier night passed it.
            Pa Fb       | New tonight   | It last passed on 2026-01-01 (n1) at commit a.
            Pa Fa       | New tonight   | It last passed on 2026-01-01 (n1), at the same commit.
            Fa Pb Fc    | New tonight   | In all it failed on 2 of 3 nights.
            Pa Fb Ic Fd | Still failing | It has failed since 2026-01-02 (n2) at commit b, on 2 nights.
            Fa Pa       | Flaky         | It failed on 2026-01-01 (n1) and passed tonight, both at commit a.
            Fa Pa Fb    | Flaky         | In all it failed on 2 of 3 nights, and fails tonight.
            Fa Pb       | Fixed         | It last failed on 2026-01-01 (n1) at commit a, and passed tonight at commit b.
            F P         | Fixed         | The results do not show whether the code changed
            Fa Ia       | Failed when   | It failed on 2026-01-01 (n1) at commit a, and has had no verdict since.
            """)
    void theTerminalTheSummaryAndThePageSayTheSame(String nights, String heading, String sentence) throws IOException {
        Findings findings = findings(nights);
        StringWriter page = new StringWriter();
        new Page(findings).writeTo(page);
        assertThat(List.of(TerminalText.of(findings).replace("\n  ", " "), Summary.of(findings), page.toString()))
                .allSatisfy(text -> assertThat(text).containsSubsequence(heading, "java", sentence));
    }

    @Test
    void aGreenNightsAnswerNamesAFlakyCell() {
        Findings sinceBaseline = Findings.ofSaved(List.of(night(2, "a", passing())), List.of(night(1, "a", failing())));
        assertThat(List.of(findings("Fa Pa"), sinceBaseline)).allSatisfy(findings -> {
            assertThat(findings.exitCode(false)).isZero();
            assertThat(Answer.of(findings).problems())
                    .singleElement()
                    .satisfies(note -> assertThat(note.text()).startsWith("1 flaky cell both failed and passed"));
        });
    }

    @Test
    void aStripHasASignForEachNightAndMarksEachNewCommit() {
        HistoryView view = HistoryView.of(findings("Pa Fb Ib Ac Fc")).orElseThrow();
        assertThat(view.strip().marks()).map(Strip.Mark::sign).containsExactly("✓", "✗", "…", "✓", "✗");
        assertThat(view.strip(view.with(Trend.STILL_FAILING).getFirst()).marks())
                .map(Strip.Mark::style)
                .containsExactly("passed", "defect changed", "inconclusive", "absent changed", "defect");
    }

    @Test
    void aChartJoinsOnlyNeighbouringNightsThatSawTheOutcome() {
        Page page = new Page(findings("Fa Fa Ia Fa Pa"));
        assertThat(page.rates())
                .map(RateSeries::extent)
                .containsExactly("Seen on 3 of 4 nights, at 10 per million samples.");
        Map<String, String> paths = page.pictures().at(page.rates().getFirst().anchor()).shapes().stream()
                .filter(Figure.Stroke.class::isInstance)
                .map(Figure.Stroke.class::cast)
                .collect(Collectors.toMap(Figure.Stroke::style, Figure.Stroke::path));
        // The band goes from 10⁻⁵ at 26 down to 10⁻⁷ at 82, and the bound of 3 million samples is about 10⁻⁶.
        assertThat(paths.get("edge series0")).matches("M82 26L168 26M340 26");
        assertThat(paths.get("bound faint")).matches("M426 54[^M]*");
    }

    @Test
    void neitherEmulationNorAControlGivesARate() {
        assertThat(Digester.digest(night(1, "a", "run", QEMU, failing())).rates())
                .isEmpty();
        assertThat(Digester.digest(night(1, "a", stress("java", "broken"))).rates())
                .isEmpty();
    }

    @Test
    void usersTextCannotSteerTheTerminal() {
        assertThat(TerminalText.of(withHistoryOf("\u001b[2J\nFixed: 1", saved(night(1, "a", passing())))))
                .contains("[2J Fixed: 1")
                .doesNotContain("\u001b", "\nFixed");
    }
}
