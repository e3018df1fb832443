package dev.reftorture.reports.results;

import static dev.reftorture.reports.Samples.ARM;
import static dev.reftorture.reports.Samples.X86;
import static dev.reftorture.reports.Samples.cleanCells;
import static dev.reftorture.reports.Samples.cleanWith;
import static dev.reftorture.reports.Samples.host;
import static dev.reftorture.reports.Samples.model;
import static dev.reftorture.reports.Samples.on;
import static dev.reftorture.reports.Samples.only;
import static dev.reftorture.reports.Samples.racy;
import static dev.reftorture.reports.Samples.run;
import static dev.reftorture.reports.Samples.saved;
import static dev.reftorture.reports.Samples.stress;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.reports.view.Findings;
import java.util.List;
import org.junit.jupiter.api.Test;

class StandingTest {
    private static int exit(Results results) {
        return Standing.of(results).exitCode(false);
    }

    private static Results shard(Host host, int index, int count) {
        return on(
                host,
                run(host, "abc", new Run.Shard(index, count), true, 1),
                List.of(model("a/" + index, null, "sc").build()));
    }

    @Test
    void caughtAndHiddenControlsLeaveARunGreen() {
        assertThat(exit(cleanWith())).isZero();
    }

    @Test
    void aDefectOrAnEscapedControlOutweighsAnInconclusiveCell() {
        CellBuilder open = model("a/b", null, "sc").inconclusive("A bound was hit.");
        assertThat(exit(cleanWith(open))).isEqualTo(3);
        assertThat(exit(cleanWith(open, racy("a/b", null)))).isEqualTo(1);
        assertThat(exit(cleanWith(open, model("a/b", "broken", "rc11")))).isEqualTo(1);
    }

    @Test
    void aCellThatTheHostCannotRunMattersOnlyWhenStrictOrAlone() {
        CellBuilder skipped = stress("c-ffm", null).notRun(Skip.UNSUPPORTED, "One CPU.");
        assertThat(exit(cleanWith(skipped))).isZero();
        assertThat(Standing.of(cleanWith(skipped)).exitCode(true)).isEqualTo(3);
        assertThat(exit(only(skipped))).isEqualTo(3);
        assertThat(exit(only())).isEqualTo(3);
    }

    @Test
    void anInterruptedRunOrOneThatLacksPlannedCellsIsIncomplete() {
        assertThat(exit(on(X86, run(X86, "abc", null, false, 7), cleanCells()))).isEqualTo(3);
        assertThat(Standing.of(on(X86, run(X86, "abc", null, true, 9), cleanCells()))
                        .gaps())
                .containsExactly("The results lack 2 of the cells planned on x86-host.");
    }

    @Test
    void anExpectedArchitectureIsKnownUnderAnyOfItsNames() {
        assertThat(saved(cleanWith())
                        .expecting(List.of("x86_64", "arm64"))
                        .standing()
                        .gaps())
                .containsExactly("Every shard is missing on arm64.");
    }

    @Test
    void aShardPassesAloneButIsMissedInAMerge() {
        assertThat(Findings.ofRun(shard(X86, 1, 2)).exitCode(false)).isZero();
        assertThat(saved(shard(X86, 1, 2), shard(host("other", "x86_64", false), 2, 2))
                        .exitCode(false))
                .isZero();
        assertThat(saved(shard(X86, 1, 2), shard(X86, 2, 2), shard(ARM, 1, 2))
                        .standing()
                        .gaps())
                .containsExactly("Shard 2 of 2 is missing on AArch64.");
    }
}
