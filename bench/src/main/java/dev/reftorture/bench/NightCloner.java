package dev.reftorture.bench;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Makes nights of a full run's size from one real run, by repeating its cells with their traces under new names. */
record NightCloner(Results real) {
    private static final int CELLS_A_HOST = 3000;
    private static final int NIGHTS_A_COMMIT = 7;

    /** Each odd night has a stress failure in another cell. */
    Results night(int number) {
        List<Host> hosts = new ArrayList<>();
        List<Run> runs = new ArrayList<>();
        List<Cell> cells = new ArrayList<>();
        for (String arch : List.of("x86_64", "aarch64")) {
            String id = arch + "-" + number;
            hosts.add(new Host(id, arch, "A copy", false, 2, null, null, null, List.of()));
            runs.add(run(id, number));
            for (int index = 0; index < CELLS_A_HOST; index++) {
                cells.add(cell(id, index));
            }
        }
        if (number % 2 == 1) {
            Cell unlucky = cells.stream()
                    .filter(cell -> cell.basis() == Basis.HARDWARE && cell.status() == Status.PASSED)
                    .toList()
                    .get(number);
            cells.set(
                    cells.indexOf(unlucky),
                    unlucky.toBuilder().verdict(Verdict.FAIL).build());
        }
        return Results.of(hosts, runs, real.scenarios(), real.controls(), cells);
    }

    private Run run(String host, int night) {
        Run run = real.runs().getFirst();
        return new Run(
                host,
                run.version(),
                "commit" + night / NIGHTS_A_COMMIT,
                run.command(),
                run.profile(),
                null,
                null,
                run.started().plus(Duration.ofDays(night)),
                run.millis(),
                true,
                CELLS_A_HOST);
    }

    private Cell cell(String host, int index) {
        Cell cell = real.cells().get(index % real.cells().size());
        String scenario = cell.scenario() + "-" + index / real.cells().size();
        return Cell.builder(host, scenario, cell.subject(), cell.variant(), cell.engine(), cell.basis())
                .verdict(cell.verdict())
                .expected(cell.expected())
                .reason(cell.reason())
                .skip(cell.skip())
                .samples(cell.samples())
                .caughtAfter(cell.caughtAfter())
                .millis(cell.millis())
                .configurations(cell.configurations())
                .outcomes(cell.outcomes())
                .exhaustive(cell.exhaustive())
                .backedBy(cell.backedBy())
                .failure(cell.failure())
                .build();
    }
}
