package dev.reftorture.reports.merge;

import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.QEMU;
import static dev.reftorture.reports.Samples.X86;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.run;
import static dev.reftorture.reports.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Skip;
import java.util.List;
import org.junit.jupiter.api.Test;

class MergeTest {
    private static Results merge(Results... results) {
        return Merge.of(List.of(results));
    }

    @Test
    void theSameResultsGivenTwiceCountOnce() {
        assertThat(merge(cleanWith(), cleanWith())).isEqualTo(merge(cleanWith()));
        assertThat(merge(cleanWith()).cells()).containsExactlyInAnyOrderElementsOf(cleanCells());
    }

    @Test
    void machinesThatShareAnIdStayApartHoweverOftenTheyAreMerged() {
        Results arm = on(ARM.withId(X86.id()), cleanCells());
        Results both = merge(arm, cleanWith());
        assertThat(both.hosts()).containsExactly(X86, ARM.withId("x86-host#2"));
        assertThat(both.cells()).hasSize(2 * cleanCells().size());
        assertThat(merge(cleanWith(), arm)).isEqualTo(both);
        assertThat(merge(both, arm, cleanWith())).isEqualTo(both);
    }

    @Test
    void aPassInAnotherRunDoesNotHideAFailure() {
        assertThat(saved(only(racy("a/b", null)), only(model("a/b", null, "rc11")))
                        .exitCode(false))
                .isEqualTo(1);
    }

    @Test
    void aFinishedRunReplacesItsOwnCheckpoint() {
        Cell cell = model("a/b", null, "sc").build();
        Results checkpoint = on(
                X86,
                run(X86, "abc123", null, false, 1),
                List.of(cell.toBuilder().notRun(Skip.UNFINISHED, "Not yet.").build()));
        assertThat(merge(checkpoint, on(X86, List.of(cell)))).isEqualTo(merge(on(X86, List.of(cell))));
    }

    @Test
    void noCellOfAnEmulatedHostCountsAsHardware() {
        assertThat(merge(on(QEMU, cleanCells())).cells())
                .extracting(Cell::basis)
                .containsOnly(Basis.EMULATED, Basis.MODELLED);
    }
}
