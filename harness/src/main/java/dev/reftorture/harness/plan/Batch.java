package dev.reftorture.harness.plan;

import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Launcher;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Runner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cells that share a child JVM. It may have none, if its runner only has a table to give.
 *
 * @param alone whether it needs the cores to itself
 * @param jvm under jcstress, the configuration that the launcher has. The same cells may run in several
 */
public record Batch(
        Runner runner,
        List<PlannedCell> cells,
        Launcher launcher,
        Schedule schedule,
        boolean alone,
        @Nullable Jvm jvm) {

    /** Decides how much time a batch gets, as it is about to start. */
    @FunctionalInterface
    public interface Schedule {
        /** Takes the batches that have yet to run, this one first. */
        Allowance allow(List<Batch> toCome);
    }

    /** One that runs alone. */
    public Batch(Runner runner, List<PlannedCell> cells, Launcher launcher, Schedule schedule) {
        this(runner, cells, launcher, schedule, true, null);
    }

    public Batch withCells(List<PlannedCell> others) {
        return new Batch(runner, others, launcher, schedule, alone, jvm);
    }
}
