package dev.reftorture.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExchangeTest {
    private static final String AWKWARD = "  a=b: \\u00 #c\r\n\0 Zähler 計数 \uD800 " + "x".repeat(70_000) + "\n";

    @TempDir
    private Path folder;

    @Test
    void settingsArriveAsTheyWereGiven() throws IOException {
        Settings settings = new Settings(
                "a.B$C",
                List.of(),
                List.of("", "*"),
                Duration.ofDays(365),
                Duration.ofNanos(1),
                List.of(AWKWARD),
                true);
        new Exchange(folder).write(settings);
        assertThat(new Exchange(folder).settings()).isEqualTo(settings);
    }

    @Test
    void eachAnswerArrivesWhole() throws IOException {
        Exchange exchange = new Exchange(folder);
        assertThat(exchange.answer()).isEmpty();
        for (Answer answer : List.of(
                new Answer.Refusal(AWKWARD),
                new Answer.Listing(List.of(List.of("a", "b"), List.of(), List.of("a"))),
                new Answer.Report(
                        List.of(
                                new TestResult(TestResult.Ending.PASSED, ""),
                                new TestResult(TestResult.Ending.FAILED, AWKWARD)),
                        "A note.\n"))) {
            exchange.write(answer);
            assertThat(exchange.answer()).hasValue(answer);
        }
    }
}
