package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.scenarios.ContractViolation;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ResultWithClock;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.strategy.TimeoutFailure;
import org.jetbrains.kotlinx.lincheck.strategy.UnexpectedExceptionFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ValidationFailure;
import org.jetbrains.kotlinx.lincheck.util.ExceptionResult;
import org.jetbrains.lincheck.LincheckAssertionError;

/** Turns what Lincheck throws into a finding. */
final class LincheckFailures {
    private static final String OUR_FRAMES =
            "\\s+at (java\\.base/|org\\.jetbrains\\.|dev\\.reftorture\\.(harness|subjects)\\.).*";

    private LincheckFailures() {}

    static Finding finding(String scenario, LincheckAssertionError error, Tally tally) {
        LincheckFailure failure = error.getFailure$lincheck();
        List<String> report = String.valueOf(error.getMessage())
                .strip()
                .lines()
                .filter(line -> !line.matches(OUR_FRAMES))
                .toList();
        String headline = "Lincheck: " + report.getFirst().replace("=", "").strip() + ".";
        if (failure instanceof TimeoutFailure) {
            // A time-out says that the machine was busy as often as that the code hung.
            return new Finding.Bounded(tally, headline, report);
        }
        // Where the code threw, Lincheck's headline says only that the results differ from the model's.
        Optional<Throwable> thrown = thrownIn(failure);
        Cause cause = Cause.of(
                scenario,
                thrown.map(Cause::sentenceFor).orElse(headline),
                new Evidence.Execution(LincheckTrace.of(report)),
                new Evidence.WholeReport(String.valueOf(error.getMessage()).strip() + "\n"));
        if (thrown.isPresent() && !(thrown.get() instanceof ContractViolation)) {
            cause = cause.showing(Evidence.Stack.of(thrown.get()));
        }
        return new Finding.Failed(
                tally,
                tally.samples(),
                failure.getTrace() == null
                        ? cause.inContext(
                                "Each thread made its calls in this order. Stress does not know how the threads interleaved.")
                        : cause);
    }

    private static Optional<Throwable> thrownIn(LincheckFailure failure) {
        if (failure instanceof ValidationFailure validation) {
            return Optional.of(validation.getException());
        } else if (failure instanceof UnexpectedExceptionFailure unexpected) {
            return Optional.of(unexpected.getException());
        }
        ExecutionResult results = failure.getResults();
        return results.getThreadsResultsWithClock().stream()
                .flatMap(List::stream)
                .map(ResultWithClock::getResult)
                .flatMap(result ->
                        result instanceof ExceptionResult threw ? Stream.of(threw.getThrowable()) : Stream.of())
                .findFirst();
    }
}
