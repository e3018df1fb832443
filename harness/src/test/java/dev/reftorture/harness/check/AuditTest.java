package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Model;
import dev.reftorture.harness.check.orders.Audit;
import dev.reftorture.harness.check.orders.AuditTable;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.reports.results.AuditRow;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class AuditTest {
    @Test
    void ordersThatCanEachGoButNotBothAreNotBothWeakened() {
        assertThat(String.join("\n", table("designs/redundant.c").lines())).isEqualTo("""
                place           operation          today    weakest
                redundant.c:16  read-modify-write  seq_cst  relaxed
                redundant.c:22  read-modify-write  seq_cst  release
                    relaxed: data race on payload[0] in shared/release+release
                redundant.c:23  fence              acquire  acquire
                    no fence: data race on payload[0] in shared/release+release
                    no fence passes alone, but not with the changes above""");
    }

    @Test
    void aCompareExchangeHasAnOrderForSuccessAndOneForFailure() {
        assertThat(table("designs/side-table.c").rows())
                .filteredOn(row -> row.place().equals("side-table.c:60"))
                .extracting(AuditRow::weakest)
                .containsExactly("acq_rel/acquire");
    }

    @Test
    void theAtomicsInsideLibraryCallsAreNotTheAuthors() {
        assertThat(table("designs/locked.c -DREAD_WRITE").rows()).isEmpty();
    }

    @Test
    void codeThatFailsIsNotAudited() {
        assertThat(audit("field-bugs/relaxed-decrement.c")).isInstanceOf(Audit.Refused.class);
    }

    private static AuditTable table(String line) {
        return new AuditTable((Audit.Advice) audit(line));
    }

    private static Audit.Result audit(String line) {
        ProbedCode code = ProbedCode.load(Checked.sources(line), Checked.GCC);
        return Audit.of(
                new Searches(Duration.ofMinutes(5), _ -> {}).suite(code, code.scenarios(), Model.RC11), _ -> true);
    }
}
