package dev.reftorture.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class WorkingTimeTest {
    @Test
    void theStartAndTheReportComeOutOfTheBudget() {
        assertThat(WorkingTime.leftOf(Duration.ofSeconds(10), Duration.ofSeconds(2)))
                .isStrictlyBetween(Duration.ofSeconds(7), Duration.ofSeconds(8));
    }

    @Test
    void aSlowStartLeavesHalfOfIt() {
        assertThat(WorkingTime.leftOf(Duration.ofSeconds(2), Duration.ofSeconds(3)))
                .isEqualTo(Duration.ofSeconds(1));
    }
}
