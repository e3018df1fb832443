package dev.reftorture.harness.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackingTest {
    private final Cell pass =
            cell("java", null).verdict(Verdict.PASS).samples(1000).build();
    private final Cell caught =
            cell("java", "caught").verdict(Verdict.FAIL).caughtAfter(10L).build();

    @Test
    void aPassNamesTheControlsThatBackIt() {
        Cell otherSubject = cell("c-jna", "missed").inconclusive("cap").build();
        Cell cannotShow = cell("java", "relaxed")
                .expected(Expectation.MAY_FAIL)
                .verdict(Verdict.PASS)
                .build();
        Cell judged = Backing.judge(pass, List.of(pass, caught, otherSubject, cannotShow));
        assertThat(judged.verdict()).isEqualTo(Verdict.PASS);
        assertThat(judged.backedBy()).containsExactly("caught");
    }

    @ParameterizedTest
    @EnumSource(names = {"PASS", "INCONCLUSIVE", "NOT_RUN"})
    void aControlThatWasNotCaughtTakesThePassAway(Verdict verdict) {
        Cell judged = Backing.judge(
                pass, List.of(caught, cell("java", "missed").verdict(verdict).build()));
        assertThat(judged.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(judged.reason()).contains("missed");
    }

    @Test
    void fewerSamplesThanAControlTookAreNoPass() {
        Cell slow = caught.toBuilder().caughtAfter(1001L).build();
        assertThat(Backing.judge(pass, List.of(slow)).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void aDefectStandsWithoutAnyControl() {
        Cell defect = cell("java", null).verdict(Verdict.FAIL).build();
        assertThat(Backing.judge(defect, List.of(cell("java", "missed").build())))
                .isEqualTo(defect);
    }

    private static CellBuilder cell(String subject, String variant) {
        return Cell.builder("host", "family/name", subject, variant, "jcstress", Basis.HARDWARE);
    }
}
