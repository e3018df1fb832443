package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A claim about ordering needs a control that is broken in its orders alone. */
class RelaxedOrdersTest {
    @TempDir
    private Path out;

    @ParameterizedTest
    @EnumSource(names = {"RC11", "ARMV8"})
    void codeThatNeedsItsOrdersFailsWithoutThemAndThatBacksEachPass(Engine engine) {
        Checked checked = check("designs/simple.c", engine);
        assertThat(checked.controls.get("all-relaxed").status()).isEqualTo(Status.CAUGHT);
        assertThat(checked.controls.get("all-relaxed").failure().witness()).isNull();
        assertThat(checked.cells.values())
                .allMatch(cell -> cell.backedBy().equals(List.of("uncounted-retain", "all-relaxed")));
        assertThat(checked.notes).noneMatch(note -> note.contains("relaxed"));
    }

    @Test
    void ordersThatNoScenarioNeedsPassAndTheCheckSaysSo() {
        Checked checked = check("designs/needless-orders.c", Engine.RC11);
        assertThat(checked.verdicts()).containsExactly(Verdict.PASS);
        assertThat(checked.controls.get("all-relaxed").status()).isEqualTo(Status.NOT_OBSERVED);
        assertThat(checked.cells.values()).allMatch(cell -> cell.backedBy().equals(List.of("uncounted-retain")));
        assertThat(checked.notes).first().asString().contains("With every order relaxed, nothing fails under rc11");
    }

    @ParameterizedTest
    @CsvSource({"designs/locked.c, RC11", "field-bugs/relaxed-decrement.c, RC11", "designs/simple.c, SC"})
    void thereIsNoSuchControlWhereNoOrderIsNamedOrNoneIsVouchedFor(String file, Engine engine) {
        Checked checked = check(file, engine);
        assertThat(checked.controls).containsOnlyKeys("uncounted-retain");
        assertThat(checked.notes).noneMatch(note -> note.contains("relaxed"));
    }

    private Checked check(String line, Engine engine) {
        return new Checked(Checked.sources(line), Checked.GCC, engine, out);
    }
}
