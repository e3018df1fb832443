package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.reports.results.Expectation;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Samples each cell for as long as its expectation calls for.
 *
 * @param catchesUp whether a cell goes on past its time until it has the samples that a pass needs
 */
public record JcstressRunner(StressedSubject subject, StressLimits limits, boolean catchesUp) implements Runner {
    /** A pass takes this many times the samples that its slowest control took, if twice its time is enough for that. */
    private static final int MARGIN = 10;

    /** A control that need not show gets this fraction of a default variant's time. */
    private static final int GLANCE = 4;

    private static final Duration TO_FIND_A_RATE = Duration.ofSeconds(1);
    private static final Duration FIRST_TURN = Duration.ofMillis(5);

    @Override
    public void run(Session session) throws InterruptedException {
        for (PlannedCell cell : session.cells()) {
            Optional<Finding> unfit = subject.unfitFor(cell.id(), session);
            if (unfit.isPresent()) {
                session.found(cell.id(), unfit.get());
                continue;
            }
            List<StressTally> tallies = subject.stressTests(cell.id()).stream()
                    .map(test -> new StressTally(test, () -> session.running(cell.id(), limits.patience())))
                    .toList();
            Duration time = session.allowance().stressTime().dividedBy(tallies.size());
            switch (cell.expected()) {
                case MUST_FAIL -> hunt(tallies);
                case MAY_FAIL -> sample(tallies, time.dividedBy(GLANCE), 0, false, _ -> {});
                case MUST_PASS ->
                    sample(
                            tallies,
                            time,
                            catchesUp ? session.samplesNeeded(cell) : 0,
                            !cell.backers().isEmpty(),
                            failure -> session.foundSoFar(cell.id(), failure));
            }
            session.found(cell.id(), findingOf(cell, tallies));
            if (tallies.stream().anyMatch(StressTally::hasSpoiltItsJvm)) {
                return;
            }
        }
    }

    /** Several scenarios take ever longer turns, since only some of them can show the mistake. */
    private void hunt(List<StressTally> tallies) throws InterruptedException {
        Deadline end = Deadline.in(limits.cap());
        for (Duration turn = tallies.size() == 1 ? limits.cap() : FIRST_TURN; ; turn = turn.multipliedBy(2)) {
            for (StressTally tally : tallies) {
                tally.select();
                tally.sampleUpTo(Long.MAX_VALUE, Deadline.in(end.atMost(turn)));
                if (tally.hasFailed() || !end.isAhead()) {
                    return;
                }
            }
        }
    }

    private void sample(List<StressTally> tallies, Duration time, long needed, boolean backed, Consumer<Finding> atOnce)
            throws InterruptedException {
        Deadline last = Deadline.in(time.multipliedBy(tallies.size()).plus(limits.cap()));
        for (StressTally tally : tallies) {
            tally.select();
            Deadline end = Deadline.in(time);
            tally.sampleUpTo(Long.MAX_VALUE, end);
            if (tally.hasFailed()) {
                // Sampling goes on for the failure's rate, and this JVM may not survive that.
                atOnce.accept(tally.finding());
                tally.sampleUntil(end);
            }
            if (backed) {
                tally.sampleUpTo(MARGIN * needed, end.plus(time));
            } else {
                // A user's single actor needs no million, but may start threads of its own, so it tries for one.
                long wanted = needed > 0 && tally.isAUsers() ? PlannedCell.UNBACKED_SAMPLES : needed;
                tally.sampleUpTo(wanted, end.plus(TO_FIND_A_RATE));
            }
            // A slow test with no control will not get its million, and waiting for the cap would tell no more.
            if (backed || !tally.cannotReach(needed, last)) {
                tally.sampleUpTo(needed, last);
            }
            if (tally.hasFailed()) {
                return;
            }
        }
    }

    /** The cell is as good as its worst scenario. */
    private Finding findingOf(PlannedCell cell, List<StressTally> tallies) {
        List<Finding> findings = tallies.stream().map(StressTally::finding).toList();
        Tally all = Tally.sum(findings.stream().map(Finding::tally).toList());
        return findings.stream()
                .filter(finding -> !(finding instanceof Finding.Passed))
                .min(Comparator.comparing(finding -> !(finding instanceof Finding.Failed)))
                .orElse(cell.expected() == Expectation.MUST_FAIL ? limits.notCaught(all) : new Finding.Passed(all));
    }
}
