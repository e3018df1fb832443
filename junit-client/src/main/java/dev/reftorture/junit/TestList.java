package dev.reftorture.junit;

import dev.reftorture.protocol.Answer;
import dev.reftorture.protocol.Settings;
import dev.reftorture.protocol.TestResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** The tests that a driver named for these settings. It turns their results into what JUnit understands. */
record TestList(Class<?> adapter, Settings settings, List<List<String>> groups) {
    /** Naming the tests runs none of the user's code, so only a JVM that is stuck takes this long. */
    private static final Duration TO_LIST = Duration.ofMinutes(5);

    private record Case(String name, GroupRun run, int index) {
        TestResult result() throws InterruptedException, IOException {
            return run.result(index);
        }
    }

    /** Throws an {@link IllegalArgumentException} if the driver refuses the adapter or the settings. */
    static TestList ask(Class<?> adapter, Settings settings) {
        try (DriverProcess driver = DriverProcess.start(adapter, settings)) {
            driver.awaitAtMost(TO_LIST);
            Answer answer = driver.answer().orElse(null);
            if (answer instanceof Answer.Listing listing) {
                return new TestList(adapter, settings, listing.groups());
            }
            throw answer instanceof Answer.Refusal refusal
                    ? new IllegalArgumentException(refusal.message())
                    : new IllegalStateException(driver.lastWords());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot start the JVM that runs reftorture: " + e.getMessage(), e);
        }
    }

    Stream<DynamicTest> tests() {
        List<Case> cases = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            List<String> names = groups.get(group);
            GroupRun run = new GroupRun(adapter, settings, group, names.size());
            for (int index = 0; index < names.size(); index++) {
                cases.add(new Case(names.get(index), run, index));
            }
        }
        return cases.stream().map(each -> DynamicTest.dynamicTest(each.name, () -> conclude(each.result(), cases)));
    }

    private static void conclude(TestResult result, List<Case> all) throws InterruptedException, IOException {
        switch (result.ending()) {
            case PASSED -> System.out.print(result.text());
            case FAILED -> {
                AssertionFailedError error = new AssertionFailedError(result.text());
                // These frames would be the harness's and JUnit's. The text has the user's lines.
                error.setStackTrace(new StackTraceElement[0]);
                throw error;
            }
            case SKIPPED ->
                throw noneCanRun(all)
                        ? new InconclusiveException(result.text() + "No other test could run either.\n")
                        : new TestAbortedException(result.text());
            case INCONCLUSIVE -> throw new InconclusiveException(result.text());
        }
    }

    /** A build in which every test is skipped would be green. */
    private static boolean noneCanRun(List<Case> all) throws InterruptedException, IOException {
        for (Case other : all) {
            if (other.result().ending() != TestResult.Ending.SKIPPED) {
                return false;
            }
        }
        return true;
    }
}
