package dev.reftorture.junit;

import dev.reftorture.protocol.Answer;
import dev.reftorture.protocol.Exchange;
import dev.reftorture.protocol.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A JVM on JDK 25 that gives one answer. Its input stays open, since it takes the end of that for this JVM's death. */
final class DriverProcess implements AutoCloseable {
    private static final String MAIN = "dev.reftorture.harness.driver.DriverMain";
    private static final Duration TO_STOP = Duration.ofSeconds(20);
    private static final int KEPT_LINES = 40;

    private final Exchange exchange;
    private final Process process;
    private final List<String> output = new CopyOnWriteArrayList<>();
    private final Thread reader = new Thread(this::readOutput, "reftorture driver's output");

    private DriverProcess(Exchange exchange, Process process) {
        this.exchange = exchange;
        this.process = process;
    }

    static DriverProcess start(Class<?> adapter, Settings settings, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(JdkFinder.here().find().resolve("bin/java").toString());
        command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
        command.add("-XX:ActiveProcessorCount=" + Runtime.getRuntime().availableProcessors());
        command.addAll(TestJvm.flags());
        Path folder = Files.createTempDirectory("reftorture-driver").toAbsolutePath();
        Exchange exchange = new Exchange(folder);
        command.addAll(List.of("-cp", exchange.classPath().toString(), MAIN, folder.toString()));
        command.addAll(List.of(arguments));
        try {
            TestJvm.writeClassPath(adapter, exchange.classPath());
            exchange.write(settings);
            DriverProcess driver = new DriverProcess(
                    exchange,
                    new ProcessBuilder(command).redirectErrorStream(true).start());
            driver.reader.setDaemon(true);
            driver.reader.start();
            return driver;
        } catch (IOException | RuntimeException e) {
            exchange.delete();
            throw e;
        }
    }

    /** If this is interrupted, the driver still answers with what it has. */
    void await() throws InterruptedException {
        try {
            process.waitFor();
        } catch (InterruptedException e) {
            askToStop();
            awaitAtMost(TO_STOP);
            throw e;
        }
    }

    /** Keeps an interrupt for the caller. */
    void awaitAtMost(Duration limit) {
        long end = System.nanoTime() + limit.toNanos();
        boolean interrupted = false;
        while (process.isAlive() && end - System.nanoTime() > 0) {
            try {
                process.waitFor(end - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    Optional<Answer> answer() throws IOException {
        return exchange.answer();
    }

    /** Why there is no answer, with what the driver printed. */
    String lastWords() {
        try {
            reader.join(TimeUnit.SECONDS.toMillis(5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return "The JVM that runs reftorture "
                + (process.isAlive() ? "did not answer." : "ended early, with exit code " + process.exitValue() + ".")
                + "\n" + String.join("\n", output);
    }

    @Override
    public void close() throws IOException {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
        }
        process.destroyForcibly();
        awaitAtMost(TO_STOP);
        exchange.delete();
    }

    private void askToStop() {
        try {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
        } catch (IOException hasEnded) {
            output.add(hasEnded.toString());
        }
    }

    private void readOutput() {
        try (BufferedReader lines = process.inputReader()) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("Listening for transport dt_")) {
                    // A child's debugger agent says where to attach.
                    System.err.println(line);
                } else if (output.size() < KEPT_LINES) {
                    output.add(line);
                }
            }
        } catch (IOException closed) {
            output.add(closed.toString());
        }
    }
}
