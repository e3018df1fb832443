package dev.reftorture.harness.fork;

import dev.reftorture.probe.compile.DeathSignal;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A child JVM with these extra flags. */
public record Fork(List<String> jvmFlags, List<String> classPath) implements Launcher {
    private static final int KEPT_LINES = 200;
    public static final Duration WHILE_DEBUGGED = Duration.ofDays(365);

    /** How long a process that has closed its output may take to end. */
    private static final Duration TO_EXIT = Duration.ofSeconds(10);

    private static final List<String> COMMON_FLAGS = List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:+ErrorFileToStderr",
            "-XX:-UsePerfData");

    /** On this JVM's class path. */
    public Fork(List<String> jvmFlags) {
        this(jvmFlags, List.of(System.getProperty("java.class.path")));
    }

    public static boolean startsADebugger(String flag) {
        return flag.startsWith("-agentlib:jdwp") || flag.startsWith("-Xrunjdwp");
    }

    /** Then it is never taken for hung, since it may stand at a breakpoint. */
    public boolean isDebugged() {
        return jvmFlags.stream().anyMatch(Fork::startsADebugger);
    }

    /** The same, with these entries at the end of its class path. */
    public Fork alsoOn(List<String> entries) {
        return new Fork(
                jvmFlags, Stream.concat(classPath.stream(), entries.stream()).toList());
    }

    @Override
    public <R extends Serializable> Ending run(
            Job<R> job, Class<R> type, Supplier<Duration> patience, Consumer<R> results) throws InterruptedException {
        if (StartupCache.isRecording()) {
            return StartupCache.runHere(job, result -> results.accept(type.cast(result)));
        }
        Process process = start(job);
        try {
            BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>(KEPT_LINES);
            Thread pump = Thread.ofPlatform().daemon().start(() -> pump(job, process, lines));
            try {
                return listen(
                        process,
                        lines,
                        isDebugged() ? () -> WHILE_DEBUGGED : patience,
                        result -> results.accept(type.cast(result)));
            } finally {
                pump.interrupt();
            }
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }

    private Process start(Job<?> job) {
        List<String> command = new ArrayList<>();
        if (job.canStallItsJvm()) {
            command.addAll(DeathSignal.PREFIX);
        }
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
        command.addAll(COMMON_FLAGS);
        command.addAll(StartupCache.flags(jvmFlags));
        command.addAll(jvmFlags);
        command.add(ForkMain.class.getName());
        try {
            return new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot start a JVM: " + e.getMessage(), e);
        }
    }

    private static Ending listen(
            Process process,
            BlockingQueue<Optional<String>> lines,
            Supplier<Duration> patience,
            Consumer<Object> results)
            throws InterruptedException {
        List<String> output = new ArrayList<>();
        HangDetector detector = new HangDetector(patience.get());
        while (!detector.isOver()) {
            long asked = System.nanoTime();
            Optional<String> next = lines.poll(detector.nextTick().toNanos(), TimeUnit.NANOSECONDS);
            detector.passed(Duration.ofNanos(System.nanoTime() - asked));
            if (next == null) {
                detector.saw(HangDetector.ProcessState.of(process));
                continue;
            }
            if (next.isEmpty()) {
                return process.waitFor(TO_EXIT) ? new Ending.Crashed(process.exitValue(), output) : detector.ending();
            }
            String line = next.get();
            if (line.equals(Wire.FINISHED)) {
                return new Ending.Finished();
            } else if (line.startsWith(Wire.RESULT)) {
                try {
                    results.accept(Wire.decode(line.substring(Wire.RESULT.length())));
                } catch (IOException damaged) {
                    return new Ending.Crashed(1, List.of(damaged.toString()));
                }
                output.clear();
                detector = new HangDetector(patience.get());
            } else if (line.startsWith("Listening for transport dt_")) {
                // The debugger's agent says where to attach.
                System.err.println(line);
            } else if (line.matches(Ending.Crashed.START_OF_A_REPORT)) {
                // The JVM's report must fit, however much the code has printed.
                output.subList(Math.min(output.size(), KEPT_LINES / 10), output.size())
                        .clear();
                output.add(line);
            } else if (!line.isEmpty() && output.size() < KEPT_LINES) {
                output.add(line);
            }
        }
        return detector.ending();
    }

    /** Sends the job and queues each line of output, then an empty value for the end. */
    private static void pump(Job<?> job, Process process, BlockingQueue<Optional<String>> lines) {
        try {
            try (BufferedReader reader = process.inputReader(StandardCharsets.UTF_8)) {
                send(job, process, lines);
                for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                    lines.put(Optional.of(line));
                }
            } catch (IOException | UncheckedIOException e) {
                lines.put(Optional.of(e.toString()));
                process.destroyForcibly();
            }
            lines.put(Optional.empty());
        } catch (InterruptedException nobodyListens) {
            Thread.currentThread().interrupt();
        }
    }

    /** Leaves the pipe open, since the child takes its end for the parent's death. */
    private static void send(Job<?> job, Process process, BlockingQueue<Optional<String>> lines)
            throws InterruptedException {
        byte[] line = (Wire.encode(job) + "\n").getBytes(StandardCharsets.UTF_8);
        try {
            process.getOutputStream().write(line);
            process.getOutputStream().flush();
        } catch (IOException childDidNotStart) {
            lines.put(Optional.of("The fork did not take its job."));
        }
    }
}
