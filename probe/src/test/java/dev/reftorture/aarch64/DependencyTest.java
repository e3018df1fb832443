package dev.reftorture.aarch64;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.Threads;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependencyTest {
    private static final ProbedLibrary LIBRARY = Threads.load("dependencies.c", Build.LSE);

    @ParameterizedTest
    @CsvSource({
        "publish, unordered, true",
        "publish, acquire, false",
        "publish, address, false",
        "publish, overwritten, true",
        "publish, spilled, false",
        "publish, spill_overwritten, true",
        "publish, vector, false",
        "publish, branch, true",
        "publish, branch_and_isb, false",
        "publish, picked, true",
        "publish, chosen, false",
        "publish, not_chosen, true",
        "publish, update, false",
        "publish, exclusive, false",
        "publish_with_dmb_st, acquire, false",
        "publish_with_dmb_ld, acquire, true",
        "publish_with_dmb_nsh, acquire, true"
    })
    void aReadIsStaleUnlessSomethingOrdersIt(String writer, String reader, boolean stale) {
        List<String> outcomes = Threads.outcomes(LIBRARY, writer, reader);
        assertThat(outcomes).contains("[0, 0]", "[0, 3]");
        assertThat(outcomes.contains("[0, 2]")).isEqualTo(stale);
    }

    @ParameterizedTest
    @CsvSource({
        "independent, true",
        "data, false",
        "flags, false",
        "flags_overwritten, true",
        "picked_data, false",
        "indirect_jump, false"
    })
    void aWritePassesAReadUnlessItDependsOnIt(String thread, boolean passes) {
        List<String> outcomes = Threads.outcomes(LIBRARY, "echo", thread);
        assertThat(outcomes).contains("[0, 1]", "[1, 0]");
        assertThat(outcomes.contains("[1, 1]")).isEqualTo(passes);
    }

    @Test
    void anExclusiveStoreThatIsNotRetriedMayFail() {
        assertThat(Threads.outcomes(LIBRARY, "try_once")).containsExactly("[0]", "[1]");
        assertThat(Threads.outcomes(LIBRARY, "try_after_clrex")).containsExactly("[1]");
    }

    @Test
    void aRetriedExclusivePairLosesNoUpdate() {
        assertThat(Threads.outcomes(LIBRARY, "count", "count", "count"))
                .containsExactly("[0, 1, 2]", "[0, 2, 1]", "[1, 0, 2]", "[1, 2, 0]", "[2, 0, 1]", "[2, 1, 0]");
    }

    @ParameterizedTest
    @CsvSource({"exclusive_pair, exclusive_pair", "swapped_pair, swapped_pair", "exclusive_pair, swapped_pair"})
    void anAtomicOnTwoRegistersIsNeitherTornNorLost(String first, String second) {
        assertThat(Threads.outcomes(LIBRARY, first, second)).containsExactly("[0, 2]", "[2, 0]");
    }

    @Test
    void aPlainLoadOfTwoRegistersMayBeTorn() {
        assertThat(Threads.outcomes(LIBRARY, "swapped_pair", "load_pair"))
                .containsExactly("[0, 0]", "[0, 1]", "[0, 2]");
    }
}
