package dev.reftorture.harness.soak;

import dev.reftorture.soak.perceus.Rule;
import dev.reftorture.soak.perceus.Rulebook;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How far a cell has come: its programs a second, and how often each rule has fired. */
final class SoakProgress {
    private static final int COLUMNS = 2;

    private final SoakCell cell;
    private final Rulebook rules;
    private final long started = System.nanoTime();
    private long programs;

    SoakProgress(SoakCell cell, Rulebook rules) {
        this.cell = cell;
        this.rules = rules;
    }

    /** Of this JVM, or 0 where the system does not say. */
    static long residentMegabytes() {
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
            return status.filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .findFirst()
                    .orElse(0);
        } catch (IOException notLinux) {
            return 0;
        }
    }

    void countProgram() {
        programs++;
    }

    /** How many were checked in full. */
    long programs() {
        return programs;
    }

    long programsPerSecond() {
        return programs
                * 1000
                / Math.max(1, Duration.ofNanos(System.nanoTime() - started).toMillis());
    }

    List<String> lines() {
        String line = cell.target().engine().id() + " " + cell.id().code() + ": " + programs + " programs, "
                + programsPerSecond() + " a second";
        if (!cell.isDefault() || cell.target().isExplored()) {
            return List.of(line);
        }
        Map<Rule, Long> firings = rules.firings();
        long fired = firings.values().stream().filter(count -> count > 0).count();
        List<String> lines = new ArrayList<>(List.of(
                line + ", " + fired + " of " + firings.size() + " rules fired, " + residentMegabytes() + " MB"));
        List<String> entries = firings.entrySet().stream()
                .map(rule ->
                        String.format(Locale.ROOT, "  %-26s %10d", rule.getKey().id(), rule.getValue()))
                .toList();
        int rows = Math.ceilDiv(entries.size(), COLUMNS);
        for (int row = 0; row < rows; row++) {
            lines.add(entries.get(row) + (row + rows < entries.size() ? entries.get(row + rows) : ""));
        }
        return lines;
    }
}
