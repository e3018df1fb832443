package dev.reftorture.scenarios;

import static dev.reftorture.twin.memory.QuarantineMemory.STRESS_CAPACITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Ledger;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QuarantineTest {
    private static final int STATES_ALIVE_IN_JCSTRESS = 10_240;
    private static final int MOST_BLOCKS_IN_A_STATE = 12;

    @ParameterizedTest
    @MethodSource(Builds.SUBJECTS)
    void aFreedBlockStaysPoisonedWhileItsStateCanBeAlive(HardwareSubject name) {
        Subject subject = name.open(null);
        long first = churn(subject);
        assertThat(LongStream.range(0, MOST_BLOCKS_IN_A_STATE * STATES_ALIVE_IN_JCSTRESS)
                        .map(_ -> churn(subject))
                        .noneMatch(later -> later == first))
                .isTrue();
        assertThat(subject.read(first, 0)).isEqualTo(Ledger.POISON);
    }

    @ParameterizedTest
    @MethodSource(Builds.SUBJECTS)
    void memoryStaysFlatBecauseOldBlocksAreUsedAgain(HardwareSubject name) {
        Subject subject = name.open(null);
        long addresses = LongStream.range(0, 3L * STRESS_CAPACITY)
                .map(_ -> churn(subject))
                .distinct()
                .count();
        assertThat(addresses).isLessThan(2L * STRESS_CAPACITY);
    }

    private static long churn(Subject subject) {
        long object = subject.createWithOwners(1);
        subject.release(object);
        return object;
    }
}
