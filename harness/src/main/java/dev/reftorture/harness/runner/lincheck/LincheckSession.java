package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jspecify.annotations.Nullable;

/** One specification under Lincheck, which draws the same random scenarios on every call. */
final class LincheckSession {
    private static final int OPERATIONS_PER_THREAD = 3;
    private static final int STRESS_INVOCATIONS = 1_000;
    private static final int MODEL_INVOCATIONS = 100;

    private final LincheckedSubject.Specification specification;
    private final int scenarios;
    private final LongAdder invocations;
    private Duration checking = Duration.ZERO;
    private @Nullable LincheckAssertionError error;

    /** What Lincheck says where a failure did not come again when it repeated the run. */
    private @Nullable String unrepeatable;

    LincheckSession(LincheckedSubject.Specification specification, int scenarios, LongAdder invocations) {
        this.specification = specification;
        this.scenarios = scenarios;
        this.invocations = invocations;
    }

    LincheckSession withNoRandomScenarios() {
        return new LincheckSession(specification, 0, invocations);
    }

    /** Forgets any earlier search. */
    void modelCheck(ModelCheckingOptions options) {
        error = null;
        unrepeatable = null;
        invocations.reset();
        check(options, MODEL_INVOCATIONS);
    }

    void stress(long leastInvocations) {
        check(withDuels(new StressOptions()), (int)
                Math.max(STRESS_INVOCATIONS, Math.ceilDiv(leastInvocations, scenarios)));
    }

    boolean hasFailed() {
        return error != null || unrepeatable != null;
    }

    LincheckFailure failure() {
        return Objects.requireNonNull(error).getFailure$lincheck();
    }

    Finding finding(String scenario) {
        Tally tally = Tally.of(invocations.sum(), List.of(), checking);
        if (error != null) {
            return LincheckFailures.finding(scenario, error, tally);
        }
        if (unrepeatable != null) {
            return new Finding.Unseen(
                    tally,
                    "Lincheck's model checker needs code that does the same in every run, and this does not."
                            + LincheckFailures.firstExceptionIn(unrepeatable));
        }
        return tally.samples() > 0
                ? new Finding.Passed(tally)
                : new Finding.Bounded(tally, "Lincheck ran no invocation.");
    }

    /** Random scenarios seldom start both threads on one operation, which is where stress best makes them collide. */
    private StressOptions withDuels(StressOptions options) {
        List<Method> ofA = operationsOf("A");
        List<Method> ofB = operationsOf("B");
        for (int index = 0; index < Math.min(ofA.size(), ofB.size()); index++) {
            List<List<Actor>> threads = List.of(
                    List.of(new Actor(ofA.get(index), List.of())), List.of(new Actor(ofB.get(index), List.of())));
            options.addCustomScenario(
                    new ExecutionScenario(SetUpFirst.callsOf(specification.type()), threads, List.of(), null));
        }
        return options;
    }

    private List<Method> operationsOf(String group) {
        return Arrays.stream(specification.type().getMethods())
                .filter(method -> method.isAnnotationPresent(Operation.class)
                        && method.getParameterCount() == 0
                        && method.getAnnotation(Operation.class)
                                .nonParallelGroup()
                                .equals(group))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }

    private void check(Options<?, ?> options, int invocationsEach) {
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
                    .executionGenerator(SetUpFirst.class)
                    .sequentialSpecification(specification.model())
                    .check(specification.type());
        } catch (LincheckAssertionError failure) {
            error = failure;
        } catch (IllegalStateException e) {
            if (!String.valueOf(e.getMessage()).contains("non-deterministic")) {
                throw e;
            }
            unrepeatable = e.getMessage();
        }
        checking = checking.plusNanos(System.nanoTime() - started);
    }
}
