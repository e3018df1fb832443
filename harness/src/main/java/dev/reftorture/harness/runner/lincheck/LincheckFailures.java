package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.scenarios.ContractViolation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final String LIBRARIES = "(java|jdk|sun|kotlin)\\..*";
    private static final Pattern ACCESS = Pattern.compile("get(Unsafe|VarHandle)AccessInfo");
    private static final Pattern LISTED_EXCEPTION =
            Pattern.compile("(?m)^(?:#1: )?([\\w.$]+(?:Exception|Error|Violation)\\b.*)");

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

    /** An exception that Lincheck threw into the code, as it does at an access that it cannot place. */
    static Optional<Throwable> thrownByLincheck(LincheckFailure failure) {
        return stages(failure)
                .flatMap(List::stream)
                .filter(thrown -> frames(thrown)
                        .filter(frame -> !frame.getClassName().matches(LIBRARIES))
                        .limit(1)
                        .anyMatch(frame -> frame.getClassName().startsWith("org.jetbrains.")))
                .findFirst();
    }

    /** Names the access that Lincheck threw this at, if it did. */
    static Optional<String> refusedAccess(Throwable thrown) {
        return frames(thrown)
                .map(frame -> ACCESS.matcher(frame.getMethodName()))
                .filter(Matcher::matches)
                .findFirst()
                .map(access -> "the code reaches other memory through " + access.group(1));
    }

    /** A sentence to append, or nothing. */
    static String firstExceptionIn(String report) {
        Matcher listed = LISTED_EXCEPTION.matcher(report);
        return listed.find() ? " One run threw " + listed.group(1) : "";
    }

    /** After one exception the counts are wrong, so the contract's checks fail too. The code's own says the most. */
    private static Optional<Throwable> thrownIn(LincheckFailure failure) {
        return stages(failure)
                .flatMap(stage -> stage.stream().sorted(Comparator.comparing(ContractViolation.class::isInstance)))
                .findFirst();
    }

    /** What was thrown in set-up, by each thread first, after the threads, and in the end. */
    private static Stream<List<Throwable>> stages(LincheckFailure failure) {
        ExecutionResult results = failure.getResults();
        return Stream.of(
                firstIn(results.getInitResults().stream()).toList(),
                results.getParallelResultsWithClock().stream()
                        .flatMap(thread -> firstIn(thread.stream().map(ResultWithClock::getResult)))
                        .toList(),
                firstIn(results.getPostResults().stream()).toList(),
                switch (failure) {
                    case ValidationFailure validation -> List.of(validation.getException());
                    case UnexpectedExceptionFailure unexpected -> List.of(unexpected.getException());
                    default -> List.<Throwable>of();
                });
    }

    private static Stream<Throwable> firstIn(Stream<?> results) {
        return results.flatMap(result ->
                        result instanceof ExceptionResult threw ? Stream.of(threw.getThrowable()) : Stream.of())
                .limit(1);
    }

    private static Stream<StackTraceElement> frames(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace());
    }
}
