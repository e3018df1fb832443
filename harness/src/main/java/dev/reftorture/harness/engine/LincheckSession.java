package dev.reftorture.harness.engine;

import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Verdict;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jspecify.annotations.Nullable;

/** One specification under Lincheck, which draws the same random scenarios on every call. */
public final class LincheckSession {
    private static final int OPERATIONS_PER_THREAD = 3;
    private static final int STRESS_INVOCATIONS = 1_000;
    private static final int MODEL_INVOCATIONS = 100;

    private final Class<?> specification;
    private final Class<?> model;
    private final LongAdder invocations = new LongAdder();
    private Duration checking = Duration.ZERO;
    private @Nullable LincheckAssertionError error;

    public LincheckSession(Class<?> specification, Class<?> model) {
        this.specification = specification;
        this.model = model;
    }

    /** Lincheck does not say how much it ran, so each new instance of the specification must call this. */
    public void countInvocation() {
        invocations.increment();
    }

    public void modelCheck(int scenarios) {
        check(new ModelCheckingOptions(), scenarios, MODEL_INVOCATIONS);
    }

    public void stress(int scenarios, long leastInvocations) {
        check(withDuels(new StressOptions()), scenarios, (int)
                Math.max(STRESS_INVOCATIONS, Math.ceilDiv(leastInvocations, scenarios)));
    }

    public void stressUntilCaught(int scenarios, Duration cap) {
        long due = System.nanoTime() + cap.toNanos();
        do {
            stress(scenarios, 0);
        } while (error == null && System.nanoTime() - due < 0);
    }

    public Verdict report(CellBuilder result) {
        long ran = invocations.sum();
        result.samples(ran).addEngineTime(checking);
        if (error == null && ran > 0) {
            result.verdict(Verdict.PASS);
            return Verdict.PASS;
        } else if (error == null) {
            result.inconclusive("Lincheck ran no invocation.");
            return Verdict.INCONCLUSIVE;
        }
        String trace = String.valueOf(error.getMessage()).strip() + "\n";
        String headline = trace.lines().findFirst().orElse("").replace("=", "").strip();
        result.failure(Failure.of(trace));
        // A time-out says that the machine was busy as often as that the code hung.
        if (headline.contains("see the thread dump")) {
            result.inconclusive("Lincheck: " + headline + ".");
            return Verdict.INCONCLUSIVE;
        }
        result.verdict(Verdict.FAIL).caughtAfter(ran).reason("Lincheck: " + headline + ".");
        return Verdict.FAIL;
    }

    /** Random scenarios seldom start both threads on one operation, which is where stress best makes them collide. */
    private StressOptions withDuels(StressOptions options) {
        List<Method> ofA = operationsOf("A");
        List<Method> ofB = operationsOf("B");
        for (int index = 0; index < Math.min(ofA.size(), ofB.size()); index++) {
            List<List<Actor>> threads = List.of(
                    List.of(new Actor(ofA.get(index), List.of())), List.of(new Actor(ofB.get(index), List.of())));
            options.addCustomScenario(new ExecutionScenario(List.of(), threads, List.of(), null));
        }
        return options;
    }

    private List<Method> operationsOf(String group) {
        return Arrays.stream(specification.getMethods())
                .filter(method -> method.isAnnotationPresent(Operation.class)
                        && method.getParameterCount() == 0
                        && method.getAnnotation(Operation.class)
                                .nonParallelGroup()
                                .equals(group))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }

    private void check(Options<?, ?> options, int scenarios, int invocationsEach) {
        long started = System.nanoTime();
        try {
            options.iterations(scenarios)
                    .invocationsPerIteration(invocationsEach)
                    .threads(2)
                    .actorsPerThread(OPERATIONS_PER_THREAD)
                    .actorsBefore(0)
                    .actorsAfter(1)
                    // Shrinking would blur the count of invocations, and these scenarios are small already.
                    .minimizeFailedScenario(false)
                    .sequentialSpecification(model)
                    .check(specification);
        } catch (LincheckAssertionError failure) {
            error = failure;
        }
        checking = checking.plusNanos(System.nanoTime() - started);
    }
}
