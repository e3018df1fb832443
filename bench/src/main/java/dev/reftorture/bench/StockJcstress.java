package dev.reftorture.bench;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.scenarios.catalogue.Catalogue;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;

/** The baseline: our own scenario classes under jcstress's launcher. */
record StockJcstress(Workshop workshop) {
    /** Runs {@code -m quick} on cells of one subject and control, and stops it once it has shown each of them failing. */
    double secondsToCatch(List<PlannedCell> cells) throws IOException {
        Set<String> left = cells.stream()
                .map(cell -> classOf(cell).getSimpleName())
                .collect(Collectors.toCollection(HashSet::new));
        long started = System.nanoTime();
        Process process = workshop.process(command(cells, "-m", "quick")).start();
        try (BufferedReader output = process.inputReader()) {
            while (!left.isEmpty()) {
                String line = output.readLine();
                if (line == null) {
                    throw new IllegalStateException("Stock jcstress did not catch " + cells + " in " + left);
                }
                left.removeIf(test -> line.contains("[FAILED]") && line.strip().endsWith("." + test));
            }
            return (System.nanoTime() - started) / 1e9;
        } finally {
            List<ProcessHandle> forks = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            forks.forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Samples in one fork with our JVM flags, in its own batch sizes and with its own pinning. */
    TestResult sample(PlannedCell cell, Duration time) throws IOException, InterruptedException {
        String flags = String.join(" ", Engine.JCSTRESS.jvmFlags(List.of()));
        String millis = Long.toString(time.toMillis());
        String[] oneFork = {"-jvmArgs", flags, "-sc", "false", "-f", "1", "-fsm", "1", "-iters", "1", "-time", millis};
        workshop.run(!cell.isControl() ? Set.of(0) : Set.of(0, 1), command(List.of(cell), oneFork));
        try (Stream<Path> files = Files.list(workshop.resolve("."))) {
            Path blob = files.filter(file -> file.toString().endsWith(".bin.gz"))
                    .findFirst()
                    .orElseThrow();
            InProcessCollector results = new InProcessCollector();
            DiskReadCollector reader = new DiskReadCollector(blob.toString(), results);
            reader.dump();
            reader.close();
            Files.delete(blob);
            if (results.getTestResults().size() != 1) {
                throw new IllegalStateException("Not one fork: " + results.getTestResults());
            }
            return results.getTestResults().iterator().next();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    static Class<?> classOf(PlannedCell cell) {
        return Catalogue.all().stream()
                .filter(scenario -> scenario.id().equals(cell.id().scenario()))
                .findFirst()
                .orElseThrow()
                .type();
    }

    private static List<String> command(List<PlannedCell> cells, String... options) {
        CellId first = cells.getFirst().id();
        String subject = "--enable-native-access=ALL-UNNAMED -Dreftorture.subject=" + first.subject()
                + (first.variant() == null ? "" : " -Dreftorture.variant=" + first.variant());
        String tests = cells.stream()
                .map(cell -> Pattern.quote(classOf(cell).getName()) + "$")
                .collect(Collectors.joining("|"));
        List<String> command =
                new ArrayList<>(List.of(Workshop.JAVA, "-cp", Workshop.inCheckout("harness/target/lib/*")));
        command.addAll(List.of("org.openjdk.jcstress.Main", "-t", tests, "-jvmArgsPrepend", subject));
        command.addAll(List.of(options));
        return command;
    }
}
