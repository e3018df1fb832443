package dev.reftorture.harness.runner.repeat;

import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Grading;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the outcomes of a program's runs. It goes on after a failure, so that the failure has a rate. */
public record RepeatRunner(RepeatedSubject subject) implements Runner {
    /** A run has 10 s. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final Duration TO_COMPILE = Duration.ofMinutes(5);
    private static final int MOST_OUTCOMES = 1_000;
    private static final int LINES_OF_ERRORS = 5;

    @Override
    public void run(Session session) {
        for (PlannedCell cell : session.cells()) {
            session.running(null, TO_COMPILE);
            try {
                Process process = new ProcessBuilder(subject.executable().toString())
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                try {
                    process.getOutputStream().close();
                    session.found(cell.id(), sample(cell.id(), process.getInputStream(), session));
                } finally {
                    process.destroyForcibly();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Finding sample(CellId cell, InputStream reports, Session session) throws IOException {
        long started = System.nanoTime();
        Deadline end = Deadline.in(session.allowance().stressTime());
        Deadline nextSign = Deadline.in(Duration.ZERO);
        Counts counts = new Counts(subject.grading());
        String trouble = null;
        do {
            if (!nextSign.isAhead()) {
                session.running(cell, PATIENCE);
                nextSign = Deadline.in(Duration.ofSeconds(1));
            }
            Run run = Run.read(reports).orElse(null);
            if (run == null || run.hung()) {
                trouble = run == null ? "The program could not be started again." : "A run did not end within 10 s.";
            } else {
                counts.add(run);
            }
        } while (trouble == null && end.isAhead());
        Tally tally = Tally.of(counts.runs, counts.outcomes(), Duration.ofNanos(System.nanoTime() - started));
        if (counts.firstFailure != null) {
            return new Finding.Failed(tally, counts.untilFailure, cause(cell, counts.firstFailure, tally));
        }
        return trouble == null ? new Finding.Passed(tally) : new Finding.Bounded(tally, trouble);
    }

    private static Cause cause(CellId cell, Run failure, Tally tally) {
        List<String> errors = failure.errors().lines().toList();
        return Cause.of(
                cell.scenario(),
                "On real threads the program ended with " + failure.outcome() + ".",
                new Evidence.Listing(errors.stream()
                        .skip(Math.max(0, errors.size() - LINES_OF_ERRORS))
                        .toList()),
                new Evidence.Outcomes(tally.outcomes()));
    }

    private static final class Counts {
        private final Grading grading;
        private final Map<String, Long> passes = new HashMap<>();
        private final Map<String, Long> failures = new TreeMap<>();
        private long runs;
        private long untilFailure;
        private @Nullable Run firstFailure;

        Counts(Grading grading) {
            this.grading = grading;
        }

        void add(Run run) {
            runs++;
            String outcome = run.outcome();
            if (!run.failed()) {
                passes.merge(
                        passes.size() < MOST_OUTCOMES || passes.containsKey(outcome)
                                ? outcome
                                : WholeProgram.OTHER_OUTPUTS,
                        1L,
                        Long::sum);
                return;
            }
            failures.merge(outcome, 1L, Long::sum);
            if (firstFailure == null) {
                firstFailure = run;
                untilFailure = runs;
            }
        }

        List<Outcome> outcomes() {
            List<Outcome> all = new ArrayList<>(grading.grade(passes));
            failures.forEach((id, count) -> all.add(new Outcome(id, count, Grade.FORBIDDEN, "The program failed.")));
            return all;
        }
    }
}
