package dev.reftorture.bench;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.text.Names;
import dev.reftorture.reports.json.BadResultsException;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The share of a quick run, with an empty compile cache, that goes into anything but sampling and exploring. */
record Overhead(Workshop workshop, Table table) {
    void measure(Path out) throws IOException, InterruptedException, BadResultsException {
        double wall = workshop.run(0, Workshop.reftorture("run", "--profile", "quick", "--out", out.toString()))
                .seconds();
        Results results = ResultsFile.read(out.resolve("results.json"));
        int cpus = Runtime.getRuntime().availableProcessors();
        // A search has one core, so its second is only a part of the machine's.
        double working = results.cells().stream()
                .mapToDouble(cell -> cell.engineMillis() / 1e3 / (isStress(cell) ? 1 : cpus))
                .sum();
        table.atMost("quick, s", wall, 300);
        table.atMost("  outside sampling and exploring, %", 100 * (1 - working / wall), 30);
    }

    private static boolean isStress(Cell cell) {
        return Names.one("engine", cell.engine(), List.of(Engine.values())).isStress();
    }
}
