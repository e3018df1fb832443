package dev.reftorture.harness.engine;

import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import java.time.Duration;

/** Runs cells under jcstress, on the subject that this JVM was given. */
record JcstressRunner(Effort effort) implements CellRunner<PlannedCell> {
    /** A pass takes this many times the samples that its hardest control took, if twice its time is enough for that. */
    private static final int MARGIN = 10;

    /** A control that need not show gets this fraction of a default variant's time. */
    private static final int GLANCE = 4;

    @Override
    public void run(PlannedCell cell, long samplesToCatch, CellBuilder result) throws InterruptedException {
        StressTally tally = new StressTally(cell.scenario().type());
        Duration time = effort.stressTime();
        switch (cell.expected()) {
            case MUST_FAIL -> tally.sampleUntilCaught(effort.cap());
            case MAY_FAIL -> tally.sampleFor(time.dividedBy(GLANCE));
            case MUST_PASS -> {
                tally.sampleFor(time);
                tally.sampleUpTo(MARGIN * samplesToCatch, time.multipliedBy(2));
                tally.sampleUpTo(samplesToCatch, time.plus(effort.cap()));
            }
        }
        tally.report(result);
        if (cell.expected() == Expectation.MUST_FAIL && !tally.caught()) {
            result.inconclusive(
                    "Stress did not catch this control in " + effort.cap().toSeconds() + " s.");
        }
    }
}
