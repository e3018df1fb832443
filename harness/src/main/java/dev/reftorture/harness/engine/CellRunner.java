package dev.reftorture.harness.engine;

import dev.reftorture.harness.plan.Planned;
import dev.reftorture.reports.results.CellBuilder;

/** One engine's way of running a cell. */
public interface CellRunner<C extends Planned> {
    /**
     * Fills in the result.
     *
     * @param samplesToCatch the most samples that one of this cell's controls took, which a pass must well exceed
     */
    void run(C cell, long samplesToCatch, CellBuilder result) throws InterruptedException;
}
