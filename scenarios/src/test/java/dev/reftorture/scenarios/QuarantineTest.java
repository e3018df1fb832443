package dev.reftorture.scenarios;

import static dev.reftorture.twin.memory.QuarantineMemory.STRESS_CAPACITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Ledger;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QuarantineTest {
    private static final int STATES_ALIVE_IN_JCSTRESS = 10_240;

    @ParameterizedTest
    @EnumSource(HardwareSubject.class)
    void aFreedBlockStaysPoisonedWhileItsStateCanBeAlive(HardwareSubject name) {
        Subject subject = name.open(null);
        long first = churn(subject);
        assertThat(LongStream.range(0, 2 * STATES_ALIVE_IN_JCSTRESS)
                        .map(_ -> churn(subject))
                        .noneMatch(later -> later == first))
                .isTrue();
        assertThat(subject.read(first, 0)).isEqualTo(Ledger.POISON);
    }

    @ParameterizedTest
    @EnumSource(HardwareSubject.class)
    void memoryStaysFlatBecauseOldBlocksAreUsedAgain(HardwareSubject name) {
        Subject subject = name.open(null);
        long addresses = LongStream.range(0, 10L * STRESS_CAPACITY)
                .map(_ -> churn(subject))
                .distinct()
                .count();
        assertThat(addresses).isLessThan(3L * STRESS_CAPACITY);
    }

    private static long churn(Subject subject) {
        long object = subject.createWithOwners(1);
        subject.release(object);
        return object;
    }
}
