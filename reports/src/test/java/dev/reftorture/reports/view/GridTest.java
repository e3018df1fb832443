package dev.reftorture.reports.view;

import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.X86;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Expectation;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridTest {
    @Test
    void everyCellOfOneRunHasAPlaceInTheMatrix() {
        List<Entry> entries = saved(cleanWith()).entries();
        assertThat(Grid.byScenario(entries).stream()
                        .flatMap(grid -> grid.rows().stream())
                        .flatMap(row -> row.slots().stream())
                        .flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(entries);
    }

    @Test
    void aControlShowsItsQuickestCatchAndStillShowsAnEscape() {
        Findings findings = saved(only(
                racy("a/slow", "broken").caughtAfter(9L),
                racy("a/quick", "broken"),
                model("a/hidden", "broken", "rc11").expected(Expectation.MAY_FAIL),
                model("a/missed", "broken", "rc11")));
        List<Entry> slot = Grid.byControl(findings.entries())
                .getFirst()
                .rows()
                .getFirst()
                .slots()
                .getFirst();
        assertThat(slot).extracting(entry -> entry.cell().scenario()).containsExactly("a/missed", "a/quick");
    }

    @Test
    void columnsThatShareNoScenarioGetTablesOfTheirOwn() {
        assertThat(Grid.byScenario(
                        saved(only(model("a/b", null, "sc"), model("a/b", null, "tso"), stress("java", null)))
                                .entries()))
                .extracting(grid -> grid.columns().size())
                .containsExactly(1, 2);
    }

    @Test
    void anAnchorDependsNeitherOnTheHostsNameNorOnOtherCells() {
        String anchor = "cell.is-unique-read-after-unique.java.default.jcstress.x86-64";
        assertThat(saved(only(stress("java", null))).entries())
                .extracting(Entry::anchor)
                .containsExactly(anchor);
        assertThat(saved(on(X86.withId("tonight"), cleanCells()), on(ARM, cleanCells()))
                        .entries())
                .extracting(Entry::anchor)
                .contains(anchor)
                .doesNotHaveDuplicates();
    }

    @Test
    void namesThatDifferOnlyInPunctuationOrScriptGetDifferentAnchors() {
        assertThat(saved(only(stress("a.c", null), stress("a c", null), stress("я.c", null), stress("ю.c", null)))
                        .entries())
                .extracting(Entry::anchor)
                .doesNotHaveDuplicates()
                .allMatch(anchor -> anchor.matches("[a-z0-9._-]+"));
    }
}
