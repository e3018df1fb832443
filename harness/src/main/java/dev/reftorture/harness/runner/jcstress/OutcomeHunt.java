package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.StressLimits;
import java.time.Duration;
import java.util.Optional;

/** Samples the one cell of a replay until an outcome shows again, the code throws or the time is up. */
public record OutcomeHunt(StressedSubject subject, String outcome, Duration patience) implements Runner {
    @Override
    public void run(Session session) throws InterruptedException {
        CellId cell = session.cells().getFirst().id();
        Optional<Finding> unfit = subject.unfitFor(cell, session);
        session.found(cell, unfit.isPresent() ? unfit.get() : hunt(cell, session));
    }

    private Finding hunt(CellId cell, Session session) throws InterruptedException {
        StressTally tally =
                new StressTally(subject.stressTests(cell).getFirst(), () -> session.running(cell, patience));
        tally.select();
        // A failure that was no outcome, such as an exception, is back as soon as anything fails.
        tally.sampleUntilSeen(
                outcome.equals(Cause.NO_OUTCOME) ? null : outcome,
                session.allowance().end());
        Finding finding = tally.finding();
        return finding instanceof Finding.Passed ? StressLimits.notSeenAgain(finding.tally()) : finding;
    }
}
