package dev.reftorture.bench;

import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.soak.SoakBench;
import dev.reftorture.harness.text.Names;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Named;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Usage: {@code Bench OUT [PART...]}. A missed target is a result, and only a wrong answer is an error. */
public final class Bench {
    private enum Part implements Named {
        COMMANDS,
        EXPLORING,
        HISTORY,
        CATCHING,
        SAMPLING,
        OVERHEAD,
        COSTS,
        SOAK
    }

    private Bench() {}

    public static void main(String[] args) throws Exception {
        Path out = Files.createDirectories(Path.of(args[0])).toAbsolutePath();
        List<String> asked = List.of(args).subList(1, args.length);
        Host host = ThisHost.describe();
        System.out.println(host.cpus() + " CPUs, " + host.cpu() + ", JDK " + host.jdk() + ", " + host.compiler());
        Table table = new Table(System.out);
        for (Part part : Names.matching("part", asked, List.of(Part.values()), Named::id)) {
            System.out.println();
            try (Workshop workshop = new Workshop()) {
                switch (part) {
                    case COMMANDS -> new Commands(workshop, table).measure();
                    case EXPLORING -> new Exploring(workshop, table).measure();
                    case HISTORY -> new Nights(workshop, table).measure();
                    case CATCHING -> new Catching(workshop, table, host).measure();
                    case SAMPLING -> new Sampling(workshop, table).measure();
                    case OVERHEAD -> new Overhead(workshop, table).measure(out.resolve("quick"));
                    case COSTS -> new Costs(workshop, table, host).measure(out.resolve("costs"));
                    case SOAK ->
                        table.atLeast(
                                "Soak on the twin, programs a second",
                                (double) SoakBench.programsPerSecond(Duration.ofSeconds(10), Duration.ofSeconds(10)),
                                500);
                }
            }
        }
    }
}
