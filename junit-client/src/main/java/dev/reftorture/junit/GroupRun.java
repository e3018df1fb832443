package dev.reftorture.junit;

import dev.reftorture.protocol.Answer;
import dev.reftorture.protocol.Settings;
import dev.reftorture.protocol.TestResult;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Tests that one driver runs together. It starts when the first asks for its result, and no process outlasts that call.
 */
final class GroupRun {
    /** JUnit may run tests in parallel, and stress needs every core to itself. */
    private static final Lock ONE_AT_A_TIME = new ReentrantLock();

    private final Class<?> adapter;
    private final Settings settings;
    private final int group;
    private final int size;

    /** Empty until it has run. It is filled even if the run is cut short, so that no later test starts it again. */
    private List<TestResult> results = List.of();

    GroupRun(Class<?> adapter, Settings settings, int group, int size) {
        this.adapter = adapter;
        this.settings = settings;
        this.group = group;
        this.size = size;
    }

    TestResult result(int test) throws InterruptedException, IOException {
        ONE_AT_A_TIME.lockInterruptibly();
        try {
            if (results.isEmpty()) {
                run();
            }
            return results.get(test);
        } finally {
            ONE_AT_A_TIME.unlock();
        }
    }

    private void run() throws InterruptedException, IOException {
        try (DriverProcess driver = DriverProcess.start(adapter, settings, Integer.toString(group))) {
            try {
                driver.await();
            } finally {
                collect(driver);
            }
        }
    }

    private void collect(DriverProcess driver) throws IOException {
        Answer answer = driver.answer().orElse(null);
        if (answer instanceof Answer.Report report) {
            System.out.print(report.notes());
            results = report.results();
        } else {
            String why = answer instanceof Answer.Refusal refusal ? refusal.message() : driver.lastWords();
            results = Collections.nCopies(size, new TestResult(TestResult.Ending.INCONCLUSIVE, why));
        }
    }
}
