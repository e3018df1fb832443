package dev.reftorture.harness.engine;

import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.scenarios.Subject;
import dev.reftorture.scenarios.UnderTest;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Runs one subject's cells under jcstress: any number of built-in controls, or one other variant. */
final class JcstressRunner implements CellRunner<PlannedCell> {
    /** A pass takes this many times the samples that its hardest control took, if twice its time is enough for that. */
    private static final int MARGIN = 10;

    /** A control that need not show gets this fraction of a default variant's time. */
    private static final int GLANCE = 4;

    private final Effort effort;
    private @Nullable PlannedCell previous;
    private @Nullable VariantLoader copies;

    JcstressRunner(Effort effort) {
        this.effort = effort;
    }

    @Override
    public void run(PlannedCell cell, long samplesToCatch, CellBuilder result) throws InterruptedException {
        StressTally tally = new StressTally(withItsSubject(cell));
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

    /** A variant is opened again whenever its turn comes, since JNA is bound to the one that was opened last. */
    private Class<?> withItsSubject(PlannedCell cell) {
        if (cell.scenario().usesSubject() && (previous == null || previous.control() != cell.control())) {
            Subject subject = HardwareSubject.withId(cell.subjectId()).open(cell.control());
            copies = cell.isBuiltInControl() ? new VariantLoader(subject) : null;
            if (copies == null) {
                UnderTest.Choice.set(subject);
            }
        }
        previous = cell;
        return copies == null ? cell.test() : copies.copyOf(cell.test());
    }
}
