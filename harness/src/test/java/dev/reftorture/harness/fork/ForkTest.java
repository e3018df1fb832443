package dev.reftorture.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.Order;
import dev.reftorture.twin.memory.NativeMemory;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForkTest {
    /** Each gives its process id as a result, and then goes on as its name says. */
    enum Child implements Job<Long> {
        RETURNS,
        EXITS_WITH_ZERO,
        THROWS,
        FAILS_TO_INITIALISE,
        IS_KILLED,
        CRASHES_IN_NATIVE_MEMORY,
        RUNS_OUT_OF_MEMORY,
        HANGS;

        @Override
        public void run(Consumer<Long> results) throws Exception {
            System.out.print("noise with no end of line");
            System.out.flush();
            results.accept(ProcessHandle.current().pid());
            switch (this) {
                case RETURNS -> {}
                case EXITS_WITH_ZERO -> Runtime.getRuntime().halt(0);
                case THROWS -> throw new IllegalStateException("the cause");
                case FAILS_TO_INITIALISE -> throw new ExceptionInInitializerError(new IOException("no space"));
                case IS_KILLED ->
                    new ProcessBuilder("sh", "-c", "kill -9 $PPID").start().waitFor();
                case CRASHES_IN_NATIVE_MEMORY -> new NativeMemory().getAndAdd(8, 1, Order.RELAXED);
                case RUNS_OUT_OF_MEMORY -> results.accept((long) new long[1 << 28].length);
                case HANGS -> Thread.sleep(Duration.ofDays(1));
            }
        }
    }

    private final List<Long> results = new ArrayList<>();

    @Test
    void aJobThatReturnsIsFinished() throws Exception {
        assertThat(run(Child.RETURNS, Duration.ofMinutes(2))).isEqualTo(new Ending.Finished());
        assertThat(results).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "EXITS_WITH_ZERO,exit code 0",
        "THROWS,the cause",
        "FAILS_TO_INITIALISE,code 1: java.io.IOException: no space",
        "IS_KILLED,signal 9",
        "CRASHES_IN_NATIVE_MEMORY,SIGSEGV",
        "RUNS_OUT_OF_MEMORY,OutOfMemoryError"
    })
    void anEarlyEndIsACrashThatNamesItsCauseAndKeepsEarlierResults(Child child, String cause) throws Exception {
        Ending ending = run(child, Duration.ofMinutes(2));
        assertThat(ending).isInstanceOf(Ending.Crashed.class);
        assertThat(ending.sentence()).contains(cause);
        assertThat(results).hasSize(1);
    }

    @Test
    void theJvmsNoticeOfItsOptionsIsNoCause() {
        assertThat(new Ending.Crashed(128 + 9, List.of("Picked up JAVA_TOOL_OPTIONS: -Xmx1g")).sentence())
                .isEqualTo("The fork was killed by signal 9.");
    }

    @Test
    void aHangIsKilledAtItsDeadline() throws Exception {
        assertThat(run(Child.HANGS, Duration.ofMillis(50))).isInstanceOf(Ending.Hung.class);
        assertThat(ProcessHandle.of(results.getFirst())).isEmpty();
    }

    @Test
    void aChildThatADebuggerMayStopIsNeverHung() throws Exception {
        Fork debugged =
                new Fork(List.of("-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=localhost:0"));
        assertThat(debugged.run(Child.RETURNS, Long.class, () -> Duration.ZERO, results::add))
                .isEqualTo(new Ending.Finished());
    }

    private Ending run(Child child, Duration afterFirstResult) throws InterruptedException {
        return new Fork(List.of("-Xmx64m"))
                .run(
                        child,
                        Long.class,
                        () -> results.isEmpty() ? Duration.ofMinutes(2) : afterFirstResult,
                        results::add);
    }
}
