package dev.reftorture.harness.engine;

import dev.reftorture.harness.designs.DesignExplorer;
import dev.reftorture.harness.designs.DesignStress;
import dev.reftorture.harness.explore.ExplorerRunner;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.PlannedDesign;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Host;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Runs cells that can share a JVM, and gives one result for each, in order.
 *
 * @param caughtEarlier controls from other forks, which back these cells
 * @param out the output folder, for witnesses
 */
public record CellJob(List<Planned> cells, Host host, Effort effort, List<Cell> caughtEarlier, String out)
        implements Job<Cell> {

    @Override
    public void run(Consumer<Cell> results) throws InterruptedException {
        switch (cells.getFirst()) {
            case PlannedCell first -> runAll(PlannedCell.class, runnerFor(first), results);
            case PlannedDesign first ->
                runAll(
                        PlannedDesign.class,
                        first.engine().isStress() ? new DesignStress(effort) : new DesignExplorer(Path.of(out)),
                        results);
        }
    }

    @Override
    public boolean canStallItsJvm() {
        return cells.getFirst() instanceof PlannedCell first && first.engine().isStress();
    }

    private <C extends Planned> void runAll(Class<C> kind, CellRunner<C> runner, Consumer<Cell> results)
            throws InterruptedException {
        List<Cell> done = new ArrayList<>(caughtEarlier);
        for (Planned cell : cells) {
            long started = System.nanoTime();
            CellBuilder builder = cell.on(host);
            runner.run(kind.cast(cell), Backing.samplesToCatch(builder.build(), done), builder);
            Cell result = builder.millis(
                            Duration.ofNanos(System.nanoTime() - started).toMillis())
                    .build();
            done.add(result);
            results.accept(result);
        }
    }

    private CellRunner<PlannedCell> runnerFor(PlannedCell first) {
        return switch (first.engine()) {
            case JCSTRESS -> new JcstressRunner(effort);
            case LINCHECK_STRESS, LINCHECK_MODEL -> new LincheckRunner(effort);
            case SC, TSO, RC11, ARMV8 -> new ExplorerRunner(Path.of(out));
        };
    }
}
