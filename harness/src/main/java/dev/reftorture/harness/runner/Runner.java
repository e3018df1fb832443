package dev.reftorture.harness.runner;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.fork.Launcher;
import java.io.Serializable;

/** One engine's way of getting a finding for each cell of a subject. */
public interface Runner extends Serializable {
    Subject subject();

    /** Runs in a child. If it returns early, the cells that are left get a new one. */
    void run(Session session) throws InterruptedException;

    /**
     * Runs in the parent once the code has crashed a child, and may start others to find out more.
     *
     * @param crash has the tally that the cell had reported so far
     */
    default Finding explainCrash(PlannedCell cell, Finding.Failed crash, Launcher launcher, Deadline end)
            throws InterruptedException {
        return crash;
    }
}
