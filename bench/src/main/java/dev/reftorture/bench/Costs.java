package dev.reftorture.bench;

import dev.reftorture.reports.Report;
import dev.reftorture.reports.json.BadResultsException;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.results.Cost;
import dev.reftorture.reports.results.Host;
import dev.reftorture.scenarios.HardwareSubject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** What a count costs in each binding and design. The figures go into a report, beside the orderings. */
record Costs(Workshop workshop, Table table, Host host) {
    void measure(Path out) throws IOException, InterruptedException, RunnerException, BadResultsException {
        List<Cost> costs = new ArrayList<>(NativeCosts.measure(workshop, host));
        costs.addAll(JavaCosts.measure(host, HardwareSubject.C_JNA).costs());
        costs.addAll(JavaCosts.measure(host, HardwareSubject.C_FFM).costs());
        JavaCosts twin = JavaCosts.measure(host, HardwareSubject.JAVA);
        costs.addAll(twin.costs());
        costs.sort(Comparator.comparing(Cost::operation));
        for (Cost cost : costs) {
            table.show(
                    cost.operation() + ", " + cost.subject() + (cost.contended() ? ", contended" : "") + ", ns",
                    cost.nanos(),
                    "+- " + Table.digits(cost.error()));
        }
        double pair = uncontendedPair(costs, "c");
        table.atMost("The C pair, in bare atomic pairs", pair / uncontendedPair(costs, "bare atomics"), 1.1);
        table.atMost(
                "  in bare pairs that test for an immortal count",
                pair / uncontendedPair(costs, "bare atomics, each after a load"),
                1.1);
        table.atMost("The C pair, in std::shared_ptr's", pair / uncontendedPair(costs, "std::shared_ptr"), 1);
        table.atMost("The twin's pair, in C pairs", uncontendedPair(costs, "java") / pair, 1.3);
        table.atMost("  bytes allocated", twin.bytesPerPair(), 0.01);

        workshop.run(0, Workshop.reftorture("run", "--subject", "c", "--engine", "rc11", "--out", out.toString()));
        Report.write(ResultsFile.read(out.resolve("results.json")).withCosts(costs), out);
        table.out().println("Report: " + out.resolve("index.html"));
    }

    private static double uncontendedPair(List<Cost> costs, String subject) {
        return costs.stream()
                .filter(cost -> cost.subject().equals(subject) && !cost.contended())
                .filter(cost -> cost.operation().equals(Operation.PAIR.label))
                .findFirst()
                .orElseThrow()
                .nanos();
    }
}
