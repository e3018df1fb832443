package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.orders.Audit;
import dev.reftorture.explorer.orders.Suite;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.adapter.NativeCode;
import dev.reftorture.harness.runner.explorer.AuditTable;
import dev.reftorture.reports.results.AuditRow;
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
        NativeCode code = NativeCode.compile(Checked.sources(line), Checked.GCC);
        return Audit.of(new Suite(code.programs(), Model.RC11, _ -> Options.DEFAULT), _ -> true);
    }
}
