package dev.reftorture.harness.runner.jcstress;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchSizeTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a small state grows in steps, 4, 32, 50, 16",
        "up to the usual batch, 1024, 32, 50, 1024",
        "a large state stops at its share of the heap, 16, 2097152, 50, 32",
        "one too large for that still runs, 1, 500000000, 50, 1",
        "a slow actor stays alone, 1, 32, 150000000, 1",
        "a test that slows down shrinks, 1024, 32, 10000000, 20"
    })
    void theNextBatchFitsTheHeapAndTheClock(String what, int states, long bytesEach, long nanosEach, int next) {
        assertThat(BatchSize.next(states, bytesEach, Duration.ofNanos(nanosEach)))
                .as(what)
                .isEqualTo(next);
    }
}
