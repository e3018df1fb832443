package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.reports.results.Expectation;
import java.util.concurrent.atomic.LongAdder;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Runs this many random scenarios of each cell's specification.
 *
 * @param replays whether the cell has failed before, so that nothing but a failure is an answer
 */
public record LincheckRunner(LincheckedSubject subject, int scenarios, StressLimits limits, boolean replays)
        implements Runner {
    /** A pass under stress takes this many times the invocations that its slowest control took. */
    private static final int MARGIN = 2;

    private static final int INVOCATIONS_BETWEEN_SIGNS_OF_LIFE = 500;

    @Override
    public void run(Session session) {
        for (PlannedCell cell : session.cells()) {
            LongAdder invocations = new LongAdder();
            LincheckedSubject.Specification specification = subject.specification(cell.id(), () -> {
                invocations.increment();
                // A library's own code can make the search take minutes.
                if (!cell.id().engine().isStress() && invocations.sum() % INVOCATIONS_BETWEEN_SIGNS_OF_LIFE == 0) {
                    session.running(cell.id(), limits.patience());
                }
            });
            LincheckSession lincheck =
                    new LincheckSession(specification, scenarios * specification.weight(), invocations);
            String scenario = cell.id().scenario();
            boolean hunts = cell.id().engine().isStress() && (replays || cell.expected() == Expectation.MUST_FAIL);
            Finding finding;
            if (cell.id().engine().isStress()) {
                Deadline end = Deadline.in(limits.cap());
                do {
                    session.running(cell.id(), limits.patience());
                    lincheck.stress(MARGIN * session.samplesNeeded(cell));
                } while (hunts && !lincheck.hasFailed() && end.isAhead());
                finding = lincheck.finding(scenario);
            } else {
                // The search is repeatable, so a control gets exactly the search that the default variant gets.
                session.running(cell.id(), limits.patience());
                finding = modelCheck(specification, lincheck, scenario);
            }
            if (finding instanceof Finding.Passed && (hunts || replays)) {
                finding = replays ? StressLimits.notSeenAgain(finding.tally()) : limits.notCaught(finding.tally());
            }
            session.found(cell.id(), finding);
        }
    }

    private static Finding modelCheck(
            LincheckedSubject.Specification specification, LincheckSession lincheck, String scenario) {
        LincheckedSubject.AdapterCode code = specification.code();
        if (code != null) {
            return new AdapterModelCheck(specification, code, lincheck).run(scenario);
        }
        lincheck.modelCheck(new ModelCheckingOptions());
        return lincheck.finding(scenario);
    }
}
