package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** One run of a workflow, with each of its attempts. Jobs run one at a time, in the file's order. */
final class WorkflowRun {
    final Artifacts artifacts;
    final Repository repository;
    int attempt;

    private final JsonNode workflow;
    private final int number;
    private final Path out;

    /** Each job's result and outputs, from the latest attempt that ran it. */
    private final ObjectNode finished = JsonNodeFactory.instance.objectNode();

    WorkflowRun(JsonNode workflow, int number, Repository repository, Path out) {
        Yaml.requireOnly(workflow, "name on permissions concurrency jobs");
        this.workflow = workflow;
        this.number = number;
        this.repository = repository;
        this.out = out;
        artifacts = new Artifacts(out.resolve("artifacts"));
    }

    /** Where this attempt publishes to. */
    Path page() {
        return out.resolve("page-" + attempt);
    }

    /** The log of this attempt at a job, for one combination of its matrix. */
    Path log(String job, int index) {
        return out.resolve("%d.%s.%d.log".formatted(attempt, job, index));
    }

    /**
     * Makes the next attempt, and returns the logs of the jobs that failed.
     *
     * @param chosen whether to run a job, given its name and its runner's label
     */
    List<Path> attempt(BiPredicate<String, String> chosen) throws IOException, InterruptedException {
        attempt++;
        Files.createDirectories(out);
        List<Path> failed = new ArrayList<>();
        for (Map.Entry<String, JsonNode> job : workflow.path("jobs").properties()) {
            failed.addAll(perform(job.getKey(), job.getValue(), chosen));
        }
        return failed;
    }

    private List<Path> perform(String name, JsonNode job, BiPredicate<String, String> chosen)
            throws IOException, InterruptedException {
        Yaml.requireOnly(job, "needs if strategy runs-on timeout-minutes permissions environment env outputs steps");
        ObjectNode contexts = contexts(job);
        boolean ready = contexts.path("needs")
                .valueStream()
                .allMatch(need -> need.path("result").asText().equals("success"));
        Scope scope = new Scope(contexts, ready, _ -> false);
        if (!scope.allows(job)) {
            finished.putObject(name).put("result", "skipped");
            return List.of();
        }
        List<Path> failed = new ArrayList<>();
        List<ObjectNode> matrix = Matrix.combinations(job.path("strategy"), scope);
        for (int index = 0; index < matrix.size(); index++) {
            contexts.set("matrix", matrix.get(index));
            contexts.putObject("strategy").put("job-index", index);
            String label = scope.text(job.path("runs-on"));
            if (chosen.test(name, label)) {
                repository
                        .progress()
                        .printf(
                                "%s %d, attempt %d: %s on %s%n",
                                workflow.path("name").asText(), number, attempt, name, label);
                Path log = log(name, index);
                ObjectNode result = finished.putObject(name);
                if (!perform(job, label, contexts.deepCopy(), log, result.putObject("outputs"))) {
                    failed.add(log);
                }
                result.put("result", failed.isEmpty() ? "success" : "failure");
            }
        }
        return failed;
    }

    private boolean perform(JsonNode written, String label, ObjectNode contexts, Path log, ObjectNode outputs)
            throws IOException, InterruptedException {
        Machine machine = repository.runners().get(label);
        if (machine == null) {
            throw Yaml.unknown("the runner " + label);
        }
        Job job = new Job(machine, (written.has("permissions") ? written : workflow).path("permissions"), log);
        machine.variables().forEach(contexts.withObjectProperty("vars")::put);
        job.environment.put("GITHUB_RUN_ID", String.valueOf(number));
        job.environment.putAll(job.scope(contexts, true).texts(written.path("env")));
        boolean succeeded = new Steps(job, this, contexts).perform(written.path("steps"));
        job.scope(contexts, succeeded).texts(written.path("outputs")).forEach(outputs::put);
        return succeeded;
    }

    private ObjectNode contexts(JsonNode job) {
        ObjectNode contexts = JsonNodeFactory.instance.objectNode();
        contexts.putObject("github").put("run_id", number).put("run_attempt", attempt);
        repository.variables().forEach(contexts.putObject("vars")::put);
        ObjectNode needs = contexts.putObject("needs");
        JsonNode written = job.path("needs");
        for (JsonNode need : written.isTextual() ? List.of(written) : written) {
            needs.set(need.asText(), finished.required(need.asText()));
        }
        return contexts;
    }
}
