package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A command line of the compiler or of binutils. It never goes through a shell. */
record Tool(List<String> words, Map<String, String> environment) {
    private static final Duration DEADLINE = Duration.ofMinutes(3);

    /** A tool that fails removes what it wrote, so the disk that it filled has a little room again. */
    private static final long NEARLY_FULL = 1 << 20;

    Tool(List<String> words) {
        this(words, Map.of());
    }

    Tool withVariable(String name, String value) {
        Map<String, String> all = new HashMap<>(environment);
        all.put(name, value);
        return new Tool(words, all);
    }

    static Tool of(String... words) {
        return new Tool(List.of(words));
    }

    Tool with(String... more) {
        return with(Arrays.asList(more));
    }

    Tool with(List<String> more) {
        List<String> all = new ArrayList<>(words);
        all.addAll(more);
        return new Tool(all, environment);
    }

    /** Returns all that the command prints, or throws that as the message if it fails. */
    String run(Path scratch) throws IOException {
        Path log = Files.createTempFile(scratch, "tool", ".log");
        // A compiler that hangs must not outlive a JVM that is killed.
        List<String> command = new Tool(DeathSignal.PREFIX).with(words).words();
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // The output of binutils is parsed, so it must not be translated.
        builder.environment().put("LANGUAGE", "C");
        builder.environment().putAll(environment);
        Process process;
        try {
            process = builder.redirectOutput(log.toFile()).start();
        } catch (IOException e) {
            throw new BuildException(cannotRun(), e);
        }
        process.getOutputStream().close();
        await(process);
        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        Files.delete(log);
        if (process.exitValue() != 0 && output.startsWith("setpriv: ")) {
            throw new BuildException(cannotRun());
        }
        if (process.exitValue() != 0) {
            throw new BuildException(words.getFirst() + " failed:\n" + output.stripTrailing() + lackOfRoom(scratch));
        }
        return output;
    }

    private String cannotRun() {
        return "Cannot run " + words.getFirst() + ". Install it, or name another compiler in CC and CXX.";
    }

    /** On a full disk the tool's own complaint is lost too. */
    private static String lackOfRoom(Path scratch) throws IOException {
        return Files.getFileStore(scratch).getUsableSpace() < NEARLY_FULL
                ? "\nThe cache's disk is full. Make room, or set XDG_CACHE_HOME to a folder on another."
                : "";
    }

    /** Keeps what the command prints as its result, whether it fails or not. */
    void printInto(Path file) throws IOException {
        Process process = new ProcessBuilder(words)
                .redirectOutput(file.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        process.getOutputStream().close();
        await(process);
    }

    private void await(Process process) {
        try {
            if (!process.waitFor(DEADLINE)) {
                throw new BuildException(words.getFirst() + " took more than " + DEADLINE.toMinutes() + " minutes.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BuildException(words.getFirst() + " was interrupted.", e);
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }
}
