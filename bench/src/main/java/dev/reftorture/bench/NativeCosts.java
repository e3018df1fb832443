package dev.reftorture.bench;

import static dev.reftorture.bench.Workshop.inCheckout;

import dev.reftorture.harness.designs.Design;
import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.reports.results.Cost;
import dev.reftorture.reports.results.Host;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.util.ListStatistics;

/** Builds and runs {@code costs.cpp}, which prints a line for each round of each measurement. */
final class NativeCosts {
    /** JMH's own, so that all errors in the table mean the same. */
    private static final double CONFIDENCE = 0.999;

    private static final String C = inCheckout("runtime-native/src/main/c");

    private record Key(String subject, Operation operation, boolean contended) {}

    private NativeCosts() {}

    static List<Cost> measure(Workshop workshop, Host host) throws IOException, InterruptedException {
        List<String> compile = new ArrayList<>(List.of("c++", "-O2", "-Wall", "-Wextra", "-Werror", "-pthread"));
        compile.addAll(List.of("-rdynamic", "-I" + C + "/ori", "-I" + C + "/adapter", "-o", "costs"));
        compile.addAll(List.of(
                inCheckout("bench/src/main/c/costs.cpp"),
                RuntimeBuilds.shipping().toString()));
        workshop.run(0, compile);
        List<String> command = new ArrayList<>(List.of(workshop.resolve("costs").toString()));
        for (Design design : Design.values()) {
            String library = workshop.resolve(design.id() + ".so").toString();
            String source = C + "/designs/" + design.id() + ".c";
            workshop.run(
                    0,
                    List.of("cc", "-O2", "-fPIC", "-shared", "-pthread", "-I" + C + "/adapter", source, "-o", library));
            command.addAll(List.of(design.id(), library));
        }
        Map<Key, ListStatistics> rounds = new LinkedHashMap<>();
        for (String line : workshop.run(0, command).output().lines().toList()) {
            String[] fields = line.split("\t", -1);
            rounds.computeIfAbsent(
                            new Key(fields[0], Operation.timedBy(fields[1]), fields[2].equals("1")),
                            _ -> new ListStatistics())
                    .addValue(Double.parseDouble(fields[3]));
        }
        List<Cost> costs = new ArrayList<>();
        rounds.forEach((key, times) -> costs.add(new Cost(
                host.id(),
                key.subject,
                key.operation.label,
                key.contended,
                times.getMean(),
                times.getMeanErrorAt(CONFIDENCE))));
        return costs;
    }
}
