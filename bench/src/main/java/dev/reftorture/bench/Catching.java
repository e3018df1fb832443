package dev.reftorture.bench;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.run.Profile;
import dev.reftorture.harness.run.RunPlan;
import dev.reftorture.harness.run.Selection;
import dev.reftorture.harness.run.StressOptions;
import dev.reftorture.harness.supervisor.Listener;
import dev.reftorture.harness.supervisor.Supervisor;
import dev.reftorture.harness.supervisor.Witnesses;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Status;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The time until jcstress has caught the controls that it must, here and under its own launcher. */
record Catching(Workshop workshop, Table table, Host host) {
    /** Stock jcstress gets every so-manieth variant, as all of them would take it most of an hour. */
    private static final int STOCK_STEP = Integer.parseInt(System.getenv().getOrDefault("STOCK_STEP", "8"));

    private static final Selection UNDER_JCSTRESS =
            new Selection(Profile.QUICK, List.of(), List.of(), List.of("jcstress"));

    void measure() throws IOException, InterruptedException {
        List<PlannedCell> all = UNDER_JCSTRESS.cells(Catalogue.all(), List.of()).stream()
                .filter(cell -> cell.expected() == Expectation.MUST_FAIL && cell.cpus() <= host.cpus())
                .toList();
        Results whole = caught(all);
        table.show("Catching all " + all.size() + " controls under jcstress, s", seconds(whole));
        showSlowest(whole.cells());

        List<List<PlannedCell>> variants = List.copyOf(all.stream()
                .collect(Collectors.groupingBy(cell -> cell.id().code(), LinkedHashMap::new, Collectors.toList()))
                .values());
        List<List<PlannedCell>> chosen = IntStream.iterate(
                        0, index -> index < variants.size(), index -> index + STOCK_STEP)
                .mapToObj(variants::get)
                .toList();
        List<PlannedCell> cells = chosen.stream().flatMap(List::stream).toList();
        double ours = seconds(caught(cells));
        table.show("Catching " + cells.size() + " of them, in " + chosen.size() + " variants, s", ours);
        double stock = 0;
        for (List<PlannedCell> variant : chosen) {
            stock += new StockJcstress(workshop).secondsToCatch(variant);
        }
        table.show("  stock -m quick, stopped at its last catch, s", stock);
        table.atLeast("  times sooner", stock / ours, 15);
    }

    /** For each control and binding, the scenario that took longest. */
    private void showSlowest(List<Cell> cells) {
        cells.stream()
                .collect(Collectors.toMap(
                        cell -> cell.variant() + ", " + cell.subject(),
                        cell -> cell,
                        BinaryOperator.maxBy(Comparator.comparingLong(Cell::engineMillis)),
                        TreeMap::new))
                .forEach((name, cell) -> table.show(
                        "  " + name + ", ms", (double) cell.engineMillis(), cell.caughtAfter() + " samples"));
    }

    private static double seconds(Results results) {
        return results.runs().getFirst().millis() / 1e3;
    }

    private Results caught(List<PlannedCell> cells) throws InterruptedException {
        Plan whole = new RunPlan(UNDER_JCSTRESS, Catalogue.all(), null, null, StressOptions.DEFAULT).on(host, "bench");
        Supervisor supervisor = new Supervisor(
                Plan.of(
                        whole.invocation(),
                        whole.batches().stream()
                                .map(batch -> batch.withCells(batch.cells().stream()
                                        .filter(cells::contains)
                                        .toList()))
                                .filter(batch -> !batch.cells().isEmpty())
                                .toArray(Batch[]::new)),
                Witnesses.NONE);
        supervisor.run(Listener.DEAF);
        for (Cell cell : supervisor.results().cells()) {
            if (cell.status() != Status.CAUGHT) {
                throw new IllegalStateException("Not caught: " + cell);
            }
        }
        return supervisor.results();
    }
}
