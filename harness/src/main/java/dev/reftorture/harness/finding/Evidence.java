package dev.reftorture.harness.finding;

import dev.reftorture.explorer.result.Trace;
import dev.reftorture.reports.results.Outcome;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What shows a failure. */
public sealed interface Evidence extends Serializable {
    /** The explorer's failing execution. */
    record Execution(Trace trace) implements Evidence {}

    /** Every outcome that stress saw. */
    record Outcomes(List<Outcome> outcomes) implements Evidence {}

    /** Lines that something else laid out: a program's listing, or the last words of a process. */
    record Listing(List<String> lines) implements Evidence {}

    /** An engine's own report. It is too long to print, and goes into a file. */
    record WholeReport(String text) implements Evidence {}

    /** Where the code was when it threw, crashed or hung, from the innermost frame. */
    record Stack(List<String> frames) implements Evidence {
        private static final int MOST_FRAMES = 12;
        private static final String CALLERS =
                "(dev\\.reftorture\\.(harness|subjects)|org\\.openjdk\\.jcstress\\.infra|org\\.jetbrains)\\..*|.*_jcstress.*";

        /** A wrapper's own frames say little, so these are of the first exception in the chain. */
        public static Stack of(Throwable thrown) {
            Throwable first = thrown;
            for (int depth = 0; first.getCause() != null && depth < MOST_FRAMES; depth++) {
                first = first.getCause();
            }
            List<String> frames = new ArrayList<>(of(first.getStackTrace()).frames);
            if (!first.equals(thrown) && !frames.isEmpty()) {
                frames.set(0, frames.getFirst() + ", which threw " + first);
            }
            return new Stack(frames);
        }

        /** Leaves out the frames of the harness, and those below them. */
        public static Stack of(StackTraceElement[] stack) {
            return new Stack(Arrays.stream(stack)
                    .takeWhile(frame -> !frame.getClassName().matches(CALLERS))
                    .limit(MOST_FRAMES)
                    .map(String::valueOf)
                    .toList());
        }
    }
}
