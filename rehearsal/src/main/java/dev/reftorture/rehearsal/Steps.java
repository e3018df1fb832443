package dev.reftorture.rehearsal;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * Runs a job's steps, or those of a composite action.
 *
 * @param contexts gets each step's outcome and outputs, under {@code steps}
 */
record Steps(Job job, WorkflowRun run, ObjectNode contexts) {
    /** Returns whether none failed. */
    boolean perform(JsonNode steps) throws IOException, InterruptedException {
        boolean succeeded = true;
        ObjectNode results = contexts.putObject("steps");
        for (JsonNode step : steps) {
            Yaml.requireOnly(step, "id name if run uses with env shell working-directory");
            Scope scope = job.scope(contexts, succeeded);
            ObjectNode result = results.putObject(step.path("id").asText());
            String outcome = scope.allows(step) ? attempt(step, scope, result.putObject("outputs")) : "skipped";
            result.put("outcome", outcome);
            succeeded &= !outcome.equals("failure");
        }
        return succeeded;
    }

    private String attempt(JsonNode step, Scope scope, ObjectNode outputs) throws IOException, InterruptedException {
        String title = step.has("uses")
                ? step.path("uses").asText().replaceFirst("@.*", "")
                : scope.text(step.path("run")).lines().findFirst().orElse("");
        Files.writeString(job.log, "== " + title + "\n", CREATE, APPEND);
        long start = System.nanoTime();
        String outcome = "success";
        try {
            perform(step, scope, outputs);
        } catch (StepFailure failure) {
            Files.writeString(job.log, failure.getMessage() + "\n", APPEND);
            outcome = "failure";
        }
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        run.repository
                .progress()
                .printf("  %s %5d s  %.80s%n", outcome.equals("success") ? "ok  " : "FAIL", seconds, title);
        return outcome;
    }

    private void perform(JsonNode step, Scope scope, ObjectNode outputs) throws IOException, InterruptedException {
        ObjectNode with = JsonNodeFactory.instance.objectNode();
        scope.texts(step.path("with")).forEach(with::put);
        if (step.has("run")) {
            runScript(step, scope, outputs);
        } else if (step.path("uses").asText().equals("./")) {
            runOwnAction(with, outputs);
        } else {
            new Actions(job, run).perform(step.path("uses").asText(), with);
        }
    }

    private void runScript(JsonNode step, Scope scope, ObjectNode outputs) throws IOException, InterruptedException {
        if (!step.path("shell").asText("bash").equals("bash")) {
            throw Yaml.unknown("a shell other than bash");
        }
        Map<String, String> settings = new HashMap<>(scope.texts(step.path("env")));
        String start = step.has("shell") ? "set -o pipefail\n" : "";
        if (step.has("working-directory")) {
            settings.put("STEP_FOLDER", scope.text(step.path("working-directory")));
            start += "cd \"$STEP_FOLDER\"\n";
        }
        try {
            job.shell(start + scope.text(step.path("run")), settings);
        } finally {
            job.collect(outputs);
        }
    }

    private void runOwnAction(ObjectNode with, ObjectNode outputs) throws IOException, InterruptedException {
        JsonNode action = Yaml.read(job.machine.outside("action.yml"));
        ObjectNode inner = contexts.deepCopy();
        ObjectNode inputs = inner.putObject("inputs");
        action.path("inputs")
                .forEachEntry(
                        (name, input) -> inputs.put(name, input.path("default").asText()));
        Yaml.requireOnly(with, String.join(" ", (Iterable<String>) inputs::fieldNames));
        inputs.setAll(with);

        job.environment.put("GITHUB_ACTION_PATH", Machine.WORKSPACE);
        boolean succeeded = new Steps(job, run, inner).perform(action.at("/runs/steps"));
        job.environment.remove("GITHUB_ACTION_PATH");
        Scope scope = job.scope(inner, succeeded);
        action.path("outputs").forEachEntry((name, output) -> outputs.put(name, scope.text(output.path("value"))));
        if (!succeeded) {
            throw new StepFailure("A step of the action failed.");
        }
    }
}
