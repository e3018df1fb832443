package dev.reftorture.bench;

import dev.reftorture.harness.engine.Effort;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.Profile;
import dev.reftorture.harness.plan.Selection;
import dev.reftorture.harness.run.Campaign;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Host;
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

    void measure() throws IOException, InterruptedException {
        List<PlannedCell> all = new Selection(Profile.QUICK, List.of(), List.of(), List.of("jcstress"))
                .cellsOf(Catalogue.all()).stream()
                        .filter(cell -> cell.expected() == Expectation.MUST_FAIL && cell.actors() <= host.cpus())
                        .toList();
        Campaign whole = caught(all);
        table.show("Catching all " + all.size() + " controls under jcstress, s", seconds(whole));
        showSlowest(whole.cells());

        List<List<PlannedCell>> variants = List.copyOf(all.stream()
                .collect(Collectors.groupingBy(
                        cell -> List.of(cell.subjectId(), String.valueOf(cell.variantId())),
                        LinkedHashMap::new,
                        Collectors.toList()))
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

    private static double seconds(Campaign campaign) {
        return campaign.elapsed().toNanos() / 1e9;
    }

    private Campaign caught(List<PlannedCell> cells) throws InterruptedException {
        Campaign campaign = new Campaign(
                List.<Planned>copyOf(cells), host, Profile.QUICK, null, Effort.GENEROUS_CAP, workshop.resolve("out"));
        campaign.run((_, _, _) -> {});
        for (Cell cell : campaign.cells()) {
            if (cell.status() != Status.CAUGHT) {
                throw new IllegalStateException("Not caught: " + cell);
            }
        }
        return campaign;
    }
}
