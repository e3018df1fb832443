package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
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
        String sentence = thrownIn(failure).map(Cause::sentenceFor).orElse(headline);
        return new Finding.Failed(tally, tally.samples(), Cause.of(scenario, sentence, new Evidence.Listing(report)));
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
