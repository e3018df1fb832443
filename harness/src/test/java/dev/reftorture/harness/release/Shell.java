package dev.reftorture.harness.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Runs lines as a user types them, in one folder, with the checkout in {@code $CHECKOUT}. */
record Shell(Path folder) {
    record Ended(int exitCode, String output) {}

    Ended run(String lines) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-e", "-c", lines)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "CHECKOUT", Path.of("..").toRealPath().toString(),
                        "JAVA_HOME", System.getProperty("java.home")));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ended(process.waitFor(), output);
    }

    /** The output of lines that have to succeed. */
    String outputOf(String lines) throws IOException, InterruptedException {
        Ended ended = run(lines);
        if (ended.exitCode != 0) {
            throw new AssertionError("Exit " + ended.exitCode + " from\n" + lines + "\n" + ended.output);
        }
        return ended.output;
    }
}
