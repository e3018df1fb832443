package dev.reftorture.harness.soak;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Launcher;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rulebook;
import dev.reftorture.soak.text.Parser;
import java.time.Duration;

/**
 * Runs one given program in its one cell.
 *
 * @param failedBefore whether the program is that of a witness
 */
record ProgramRunner(SoakSubject subject, String text, Provenance provenance, boolean failedBefore) implements Runner {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @Override
    public void run(Session session) {
        SoakCell cell = SoakCell.of(session.cells().getFirst().id());
        Checker checker = subject.checker(cell);
        session.running(cell.id(), PATIENCE);
        Finding finding = checker.check(sample(), new Rulebook(cell.mutant()), Checker.Care.REPLAY);
        session.found(
                cell.id(),
                finding instanceof Finding.Passed
                        ? clean(cell, finding.tally())
                        : provenance.describe(finding, cell, sample()));
    }

    @Override
    public Finding explainCrash(PlannedCell cell, Finding.Failed crash, Launcher launcher, Deadline end) {
        return provenance.describe(crash, SoakCell.of(cell.id()), sample());
    }

    private Sample sample() {
        return Parser.parse("program", text);
    }

    /** Hardware cannot be made to follow the run that failed, so its silence does not show that a race is gone. */
    private Finding clean(SoakCell cell, Tally tally) {
        if (cell.target().isExplored()) {
            return new Finding.Passed(
                    tally, "All " + tally.samples() + " executions of this one program agree with the oracle.");
        } else if (sample().forks().isEmpty()) {
            return new Finding.Passed(tally, "This one program agrees with the oracle.");
        }
        String runs = ThreadsChecker.runsOf(sample(), Checker.Care.REPLAY)
                + " runs of this one program agree with the oracle.";
        return failedBefore
                ? new Finding.Bounded(tally, runs + " It has threads, so a race may just not have shown.")
                : new Finding.Passed(tally, runs);
    }
}
