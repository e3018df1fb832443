package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.reports.results.Expectation;
import java.util.concurrent.atomic.LongAdder;

/**
 * Runs this many random scenarios of each cell's specification.
 *
 * @param replays whether the cell has failed before, so that nothing but a failure is an answer
 */
public record LincheckRunner(LincheckedSubject subject, int scenarios, StressLimits limits, boolean replays)
        implements Runner {
    /** A pass under stress takes this many times the invocations that its slowest control took. */
    private static final int MARGIN = 2;

    @Override
    public void run(Session session) {
        for (PlannedCell cell : session.cells()) {
            LongAdder invocations = new LongAdder();
            LincheckedSubject.Specification specification = subject.specification(cell.id(), invocations::increment);
            LincheckSession lincheck =
                    new LincheckSession(specification, scenarios * specification.weight(), invocations);
            boolean hunts = cell.id().engine().isStress() && (replays || cell.expected() == Expectation.MUST_FAIL);
            Deadline end = Deadline.in(limits.cap());
            do {
                session.running(cell.id(), limits.patience());
                if (cell.id().engine().isStress()) {
                    lincheck.stress(MARGIN * session.samplesNeeded(cell));
                } else {
                    // The search is repeatable, so a control gets exactly the search that the default variant gets.
                    lincheck.modelCheck();
                }
            } while (hunts && !lincheck.hasFailed() && end.isAhead());
            Finding finding = lincheck.finding(cell.id().scenario());
            if (finding instanceof Finding.Passed && (hunts || replays)) {
                finding = replays ? StressLimits.notSeenAgain(finding.tally()) : limits.notCaught(finding.tally());
            }
            session.found(cell.id(), specification.describe().apply(finding));
        }
    }
}
