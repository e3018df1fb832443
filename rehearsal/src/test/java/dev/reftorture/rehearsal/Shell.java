package dev.reftorture.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** Runs lines in one folder, with the checkout's scripts in {@code $SCRIPTS}. */
record Shell(Path folder) {
    record Ended(int exitCode, String output) {}

    Ended run(String lines) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-e", "-c", lines)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().put("HOME", folder.toString());
        builder.environment().put("SCRIPTS", Path.of("../scripts").toRealPath().toString());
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
