package dev.reftorture.harness.soak;

import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rule;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.shrink.Shrinker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one cell's programs in order, until one fails or the time is up. */
final class ProgramLoop {
    /** How long one program may take, or the shrinking of one, before its JVM counts as hung. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(500);

    private final SoakCell cell;
    private final Checker checker;
    private final long seed;
    private final Session session;
    private final Rulebook rules;
    private final SoakProgress progress;
    private long samples;
    private long tooLarge;

    ProgramLoop(SoakCell cell, Checker checker, long seed, Session session) {
        this.cell = cell;
        this.checker = checker;
        this.seed = seed;
        this.session = session;
        rules = new Rulebook(cell.mutant());
        progress = new SoakProgress(cell, rules);
    }

    Map<Rule, Long> firings() {
        return rules.firings();
    }

    /** With no time for shrinking, a failure is only its sentence. */
    Finding run(Deadline end, @Nullable Supplier<Deadline> shrinking) {
        Finding finding = untilAFailure(end, shrinking);
        if (cell.isDefault()) {
            session.send(new Message.Progress(progress.lines(), true));
        }
        return finding;
    }

    private Finding untilAFailure(Deadline end, @Nullable Supplier<Deadline> shrinking) {
        Deadline nextUpdate = Deadline.in(UPDATE_INTERVAL);
        Deadline halfTime = Deadline.in(end.left().dividedBy(2));
        long residentAtHalfTime = 0;
        session.running(cell.id(), PATIENCE);
        for (long number = 0; end.isAhead(); number++) {
            Sample sample = cell.target().generator().generate(seed, number);
            switch (checker.check(sample, rules, Checker.Care.SOAK)) {
                case Finding.Passed passed -> count(passed.tally().samples());
                case Finding.Bounded _, Finding.NotRun _, Finding.NotApplicable _ -> tooLarge++;
                case Finding.Unseen blind -> {
                    return new Finding.Unseen(Tally.of(samples), blind.sentence(), blind.place());
                }
                case Finding.Failed failed -> {
                    count(failed.caughtAfter());
                    return shrinking == null
                            ? failure(Cause.of(
                                    failed.cause().scenario(), failed.cause().sentence()))
                            : shrunk(sample, failed.cause(), number, shrinking.get());
                }
            }
            if (!nextUpdate.isAhead()) {
                residentAtHalfTime = halfTime.isAhead() ? SoakProgress.residentMegabytes() : residentAtHalfTime;
                session.foundSoFar(
                        cell.id(),
                        new Finding.Bounded(
                                Tally.of(samples), "At least " + progress.programs() + " programs had passed."));
                session.send(new Message.Progress(progress.lines(), false));
                nextUpdate = Deadline.in(UPDATE_INTERVAL);
            }
        }
        return withoutFailure(residentAtHalfTime);
    }

    private Finding withoutFailure(long residentAtHalfTime) {
        if (!cell.isDefault() || progress.programs() == 0) {
            // There is no last program, so even the explorer may just not have come to the right one.
            return new Finding.Bounded(
                    Tally.of(samples),
                    "The time ran out after " + progress.programs() + " programs. Give a larger --budget.");
        }
        String memory = residentAtHalfTime == 0
                ? ""
                : " Memory was " + residentAtHalfTime + " MB at half time and " + SoakProgress.residentMegabytes()
                        + " MB at the end.";
        String rest = cell.target().isExplored()
                ? " in full. " + tooLarge + " more had too many executions, and do not count."
                : ", " + progress.programsPerSecond() + " a second." + memory;
        return new Finding.Passed(
                Tally.of(samples), "Checked " + progress.programs() + " programs of seed " + seed + rest);
    }

    private Finding shrunk(Sample sample, Cause first, long number, Deadline end) {
        Finding whole = Provenance.ofUnshrunk(seed, number).describe(failure(first), cell, sample);
        // Shrinking runs broken programs, which may end this JVM.
        session.foundSoFar(cell.id(), whole);
        List<Supplier<Finding>> failures = new ArrayList<>(List.of(() -> whole));
        Predicate<Sample> fails = smaller -> checker.check(smaller, new Rulebook(cell.mutant()), Checker.Care.SHRINK)
                        instanceof Finding.Failed failed
                && failures.add(() -> Provenance.of(seed, number).describe(failure(failed.cause()), cell, smaller));
        Shrinker.shrink(sample, fails, end::isAhead);
        return failures.getLast().get();
    }

    private Finding failure(Cause cause) {
        return new Finding.Failed(Tally.of(samples), samples, cause);
    }

    private void count(long covered) {
        progress.countProgram();
        samples += covered;
    }
}
