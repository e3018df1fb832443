package dev.reftorture.harness.soak;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Launcher;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Assignment;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.run.Problem;
import dev.reftorture.soak.shrink.Shrinker;
import dev.reftorture.soak.text.Parser;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds and shrinks a program that crashes its process. A child names each program before it runs it, so the last one
 * named is the one that it died of.
 */
record CrashSearch(SoakSubject subject, PlannedCell cell, long seed, Launcher launcher) {
    /** A child reports twice a second, so the program lies well within this of its last report. */
    private static final Duration TO_RETRACE = Duration.ofSeconds(5);

    private enum Step {
        RETRACE,
        RUN_ALONE,
        SHRINK
    }

    /** Empty if the crash does not come again, or only after other programs have run. */
    Optional<Finding> find(Cause crash, long firstSuspect, Duration toShrink) throws InterruptedException {
        Origin.Soaked start = new Origin.Soaked(cell.id().subject(), cell.id().variant(), seed, firstSuspect, "");
        Optional<Origin.Soaked> found = lastBeforeACrash(Step.RETRACE, start, Deadline.in(TO_RETRACE));
        if (found.isEmpty()
                || lastBeforeACrash(Step.RUN_ALONE, found.get(), Deadline.never())
                        .isEmpty()) {
            return Optional.empty();
        }
        Origin.Soaked smallest = found.get();
        Deadline end = Deadline.in(toShrink);
        for (Optional<Origin.Soaked> next = found; next.isPresent(); ) {
            smallest = next.get();
            next = end.isAhead() ? lastBeforeACrash(Step.SHRINK, smallest, end) : Optional.empty();
        }
        long number = smallest.number();
        Provenance provenance =
                smallest.equals(found.get()) ? Provenance.ofUnshrunk(seed, number) : Provenance.of(seed, number);
        Finding failure =
                new Finding.Failed(Tally.of(number + 1), number + 1, crash.ofOutcome(Problem.Kind.CRASH.id()));
        return Optional.of(
                provenance.describe(failure, SoakCell.of(cell.id()), Parser.parse("program", smallest.program())));
    }

    private Optional<Origin.Soaked> lastBeforeACrash(Step step, Origin.Soaked from, Deadline end)
            throws InterruptedException {
        Deque<Origin.Soaked> named = new ArrayDeque<>();
        Assignment work =
                new Assignment(new Namer(subject, step, from), List.of(cell), Allowance.until(end), Map.of(), Set.of());
        Ending ending = launcher.run(work, Message.class, () -> ProgramLoop.PATIENCE, message -> {
            if (message instanceof Message.Found found
                    && found.finding() instanceof Finding.Failed failed
                    && failed.cause().origin() instanceof Origin.Soaked program) {
                named.clear();
                named.add(program);
            }
        });
        return named.stream().filter(_ -> ending.isNativeCrash()).findFirst();
    }

    /** Reports each program as a failure before it runs it. */
    private record Namer(SoakSubject subject, Step step, Origin.Soaked from) implements Runner {
        @Override
        public void run(Session session) {
            SoakCell cell = SoakCell.of(session.cells().getFirst().id());
            Checker checker = subject.checker(cell);
            Deadline end = session.allowance().end();
            switch (step) {
                case RETRACE -> {
                    for (long number = from.number(); end.isAhead(); number++) {
                        run(
                                session,
                                checker,
                                number,
                                cell.target().generator().generate(from.seed(), number),
                                Checker.Care.SOAK);
                    }
                }
                case RUN_ALONE ->
                    run(session, checker, from.number(), Parser.parse("program", from.program()), Checker.Care.REPLAY);
                // A smaller program that this child outlives is no step forward.
                case SHRINK ->
                    Shrinker.shrink(
                            Parser.parse("program", from.program()),
                            smaller -> {
                                run(session, checker, from.number(), smaller, Checker.Care.SHRINK);
                                return false;
                            },
                            end::isAhead);
            }
        }

        private void run(Session session, Checker checker, long number, Sample sample, Checker.Care care) {
            SoakCell cell = SoakCell.of(session.cells().getFirst().id());
            Cause cause = Cause.of(SoakTarget.PROGRAMS, "It crashes.")
                    .from(Provenance.of(from.seed(), number).origin(cell, sample));
            session.foundSoFar(cell.id(), new Finding.Failed(Tally.NONE, 0, cause));
            checker.check(sample, new Rulebook(cell.mutant()), care);
        }
    }
}
