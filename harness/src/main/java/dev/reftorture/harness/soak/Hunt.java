package dev.reftorture.harness.soak;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.shrink.Shrinker;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one cell's programs in order, until one fails or the time is up. */
final class Hunt {
    /**
     * The state of a cell.
     *
     * @param result null until there is one. A failure comes twice, so that it is not lost if shrinking ends the fork
     */
    record Update(Progress progress, @Nullable Cell result, boolean last) implements Serializable {}

    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(500);

    private final SoakJob job;
    private final SoakCell cell;
    private final Consumer<Update> updates;
    private final long started = System.nanoTime();
    private final Rulebook rules;
    private final Checker checker;
    private long programs;
    private long samples;
    private long tooLarge;

    Hunt(SoakJob job, SoakCell cell, Consumer<Update> updates) {
        this.job = job;
        this.cell = cell;
        this.updates = updates;
        this.rules = new Rulebook(cell.mutant());
        this.checker = cell.checker();
    }

    void run(Deadline end, Supplier<Deadline> shrinking) {
        Deadline nextUpdate = Deadline.in(Duration.ZERO);
        Deadline halfTime = Deadline.in(end.left().dividedBy(2));
        long residentAtHalfTime = 0;
        for (long number = 0; end.isAhead(); number++) {
            Sample sample = cell.lane().generator().generate(job.seed(), number);
            switch (checker.check(sample, rules, Checker.Care.SOAK)) {
                case Checker.Clean(long covered) -> count(covered);
                case Checker.TooLarge _ -> tooLarge++;
                case Checker.Blind(var sentence) -> {
                    send(result().inconclusive(sentence), true);
                    return;
                }
                case Checker.Failed failed -> {
                    count(failed.samples());
                    report(sample, failed, Provenance.of(job.seed(), number), shrinking.get());
                    return;
                }
            }
            if (!nextUpdate.isAhead()) {
                Progress progress = progress();
                residentAtHalfTime = halfTime.isAhead() ? progress.residentKilobytes() : residentAtHalfTime;
                updates.accept(new Update(progress, null, false));
                nextUpdate = Deadline.in(UPDATE_INTERVAL);
            }
        }
        send(withoutFailure(residentAtHalfTime), true);
    }

    private CellBuilder withoutFailure(long residentAtHalfTime) {
        if (!cell.isDefault() || programs == 0) {
            // The series is endless, so even the explorer may just not have come to the right program.
            return result().inconclusive("The time ran out after " + programs + " programs. Give a larger --budget.");
        }
        Progress progress = progress();
        String rest = cell.lane().isExplored()
                ? " in full. " + tooLarge + " more had too many executions, and do not count."
                : ", " + progress.programsPerSecond() + " a second."
                        + memory(residentAtHalfTime, progress.residentKilobytes());
        return result().verdict(Verdict.PASS).reason("Checked " + programs + " programs of seed " + job.seed() + rest);
    }

    private static String memory(long atHalfTime, long atEnd) {
        return atHalfTime == 0
                ? ""
                : " Memory was " + atHalfTime / 1024 + " MB at half time and " + atEnd / 1024 + " MB at the end.";
    }

    private void report(Sample sample, Checker.Failed first, Provenance provenance, Deadline end) {
        if (cell.mutant() != null && !job.showsAll()) {
            send(failure(first), true);
            return;
        }
        Path out = Path.of(job.out());
        Provenance whole = Provenance.ofUnshrunk(provenance.seed(), provenance.number());
        send(failure(first).failure(first.evidence().save(whole, out)), false);
        Deque<Checker.Failed> failures = new ArrayDeque<>(List.of(first));
        Predicate<Sample> fails = smaller -> {
            Checker.Result result = checker.check(smaller, new Rulebook(cell.mutant()), Checker.Care.SHRINK);
            return result instanceof Checker.Failed failed && failures.offerLast(failed);
        };
        Shrinker.shrink(sample, fails, end::isAhead);
        Checker.Failed smallest = failures.getLast();
        send(failure(smallest).failure(smallest.evidence().save(failures.size() > 1 ? provenance : whole, out)), true);
    }

    private CellBuilder failure(Checker.Failed failed) {
        return result().verdict(Verdict.FAIL).reason(failed.sentence()).caughtAfter(samples);
    }

    private void count(long covered) {
        programs++;
        samples += covered;
    }

    private CellBuilder result() {
        return cell.on(job.host()).samples(samples).millis(elapsed().toMillis());
    }

    private void send(CellBuilder result, boolean last) {
        updates.accept(new Update(progress(), result.build(), last));
    }

    private Progress progress() {
        return new Progress(cell, programs, elapsed(), rules.firings(), Progress.residentNow());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }
}
