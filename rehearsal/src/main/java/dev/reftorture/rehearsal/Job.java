package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** One job on one machine. It starts with an empty home but for Maven's cache, though installed packages stay. */
final class Job {
    private static final String OUTPUT = Machine.TEMP + "/output";
    private static final String SUMMARY = Machine.TEMP + "/summary";
    private static final long MOST_SUMMARY_BYTES = 1 << 20;

    final Machine machine;
    final Path log;
    final Map<String, String> environment = new HashMap<>();

    /** Whether {@code checkout} left git a way to push. */
    boolean hasToken;

    private final JsonNode permissions;

    Job(Machine machine, JsonNode permissions, Path log) throws IOException, InterruptedException {
        this.machine = machine;
        this.permissions = permissions;
        this.log = log;
        environment.putAll(Map.of(
                "CI",
                "true",
                "GITHUB_ACTIONS",
                "true",
                "GITHUB_WORKSPACE",
                Machine.WORKSPACE,
                "GITHUB_OUTPUT",
                OUTPUT,
                "GITHUB_STEP_SUMMARY",
                SUMMARY,
                "RUNNER_TEMP",
                Machine.TEMP));
        require(machine.run(
                "rm -rf ~/work ~/.cache && mkdir -p \"$GITHUB_WORKSPACE\" \"$RUNNER_TEMP\"", environment, false, log));
    }

    boolean mayWrite(String what) {
        return permissions.path(what).asText().equals("write");
    }

    Scope scope(ObjectNode contexts, boolean succeeded) {
        return new Scope(contexts, succeeded, file -> Files.isRegularFile(machine.outside(file)));
    }

    /** Runs the script in the workspace, and throws a {@link StepFailure} if it fails. */
    void shell(String script, Map<String, String> settings) throws IOException, InterruptedException {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(settings);
        require(machine.run("cd \"$GITHUB_WORKSPACE\"\n" + script, all, hasToken && mayWrite("contents"), log));
    }

    /** Takes what the latest script wrote for GitHub: its outputs, and its part of the job's summary. */
    void collect(ObjectNode outputs) throws IOException {
        Path output = machine.outside(OUTPUT);
        if (Files.exists(output)) {
            for (String line : Files.readAllLines(output)) {
                String[] parts = line.split("=", 2);
                if (parts.length < 2) {
                    throw Yaml.unknown("the output `" + line + "`");
                }
                outputs.put(parts[0], parts[1]);
            }
            Files.delete(output);
        }
        Path summary = machine.outside(SUMMARY);
        if (Files.exists(summary)) {
            long bytes = Files.size(summary);
            Files.delete(summary);
            if (bytes > MOST_SUMMARY_BYTES) {
                throw new StepFailure("GitHub drops a step's summary of more than 1 MiB.");
            }
        }
    }

    private static void require(int exitCode) {
        if (exitCode != 0) {
            throw new StepFailure("Exit " + exitCode + ".");
        }
    }
}
