package dev.reftorture.harness.soak;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.soak.Trial;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.run.Platform;
import dev.reftorture.soak.run.Problem;
import dev.reftorture.twin.Twin;
import java.util.Arrays;

/** Runs programs on this host's cores. */
final class ThreadsChecker implements Checker {
    private static final int MOST_STEPS_TO_SHRINK = 200_000;
    private static final int MOST_STEPS_TO_REPLAY = 10_000_000;
    private static final Finding CLEAN = new Finding.Passed(Tally.of(1));

    private final SoakCell cell;
    private final Trial trial;

    ThreadsChecker(SoakCell cell) {
        this.cell = cell;
        this.trial = new Trial(
                Platform.open(HardwareSubject.withId(cell.target().subject().id()), cell.control()), cell.mutant());
    }

    /** How often a program with threads is run. A race that has shown once needs many runs to show again. */
    static int runsOf(Sample sample, Care care) {
        return switch (care) {
            case SOAK -> 2;
            case SHRINK -> Math.min(300, MOST_STEPS_TO_SHRINK / sample.steps());
            case REPLAY -> Math.min(50_000, MOST_STEPS_TO_REPLAY / sample.steps());
        };
    }

    @Override
    public Finding check(Sample sample, Rulebook rules, Care care) {
        try {
            // A mutant goes wrong in the first run or never.
            return trial.check(sample, rules, cell.mutant() == null ? runsOf(sample, care) : 1)
                    .map(problem -> failed(Cause.of(SoakTarget.PROGRAMS, problem.sentence()), problem.kind()))
                    .orElse(CLEAN);
        } catch (RuntimeException | StackOverflowError | AssertionError thrown) {
            if (!isOfTheRuntime(thrown)) {
                throw thrown;
            }
            return failed(Cause.thrown(SoakTarget.PROGRAMS, thrown), Problem.Kind.CRASH);
        }
    }

    private static Finding failed(Cause cause, Problem.Kind kind) {
        return new Finding.Failed(Tally.of(1), 1, cause.ofOutcome(kind.id()));
    }

    /** What the interpreter throws by itself is a fault of ours. */
    private static boolean isOfTheRuntime(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .anyMatch(frame -> frame.getClassName().startsWith(Twin.class.getPackageName() + "."));
    }
}
