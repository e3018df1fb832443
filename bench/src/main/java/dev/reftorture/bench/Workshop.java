package dev.reftorture.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A throwaway folder with its own compile cache, in which whole processes are timed. */
final class Workshop implements AutoCloseable {
    record Ended(double seconds, long peakMegabytes, String output) {}

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Duration MEMORY_POLL = Duration.ofMillis(50);

    private final Path folder = Files.createTempDirectory("reftorture-bench");
    private int caches;

    Workshop() throws IOException {}

    static String inCheckout(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }

    static List<String> reftorture(String... arguments) {
        return Stream.concat(Stream.of(inCheckout("bin/reftorture")), Stream.of(arguments))
                .toList();
    }

    /** By time. */
    static Ended median(List<Ended> runs) {
        return runs.stream()
                .sorted(Comparator.comparingDouble(Ended::seconds))
                .toList()
                .get(runs.size() / 2);
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    void emptyCache() {
        caches++;
    }

    ProcessBuilder process(List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("XDG_CACHE_HOME", resolve("cache-" + caches).toString());
        return builder;
    }

    /** Each run has an empty compile cache. */
    Ended median(int times, int exitCode, List<String> command) throws IOException, InterruptedException {
        List<Ended> runs = new ArrayList<>();
        while (runs.size() < times) {
            emptyCache();
            runs.add(run(exitCode, command));
        }
        return median(runs);
    }

    /** Throws on any other exit code, since the speed of a wrong answer is no result. */
    Ended run(int exitCode, List<String> command) throws IOException, InterruptedException {
        return run(Set.of(exitCode), command);
    }

    Ended run(Set<Integer> exitCodes, List<String> command) throws IOException, InterruptedException {
        Path log = resolve("output");
        long started = System.nanoTime();
        Process process = process(command).redirectOutput(log.toFile()).start();
        long peak = 0;
        while (!process.waitFor(MEMORY_POLL)) {
            // The launcher is a shell, the JVM is its child, and a search may run in a child of that.
            peak = process.descendants()
                    .mapToLong(Workshop::peakMegabytes)
                    .reduce(Math.max(peak, peakMegabytes(process.toHandle())), Math::max);
        }
        Ended ended = new Ended((System.nanoTime() - started) / 1e9, peak, Files.readString(log));
        if (!exitCodes.contains(process.exitValue())) {
            throw new IllegalStateException(command + " ended with " + process.exitValue() + ":\n" + ended.output);
        }
        return ended;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private static long peakMegabytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException justEnded) {
            return 0;
        }
    }
}
