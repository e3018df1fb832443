package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Stand-ins for GitHub's own actions, with the habits of theirs that can break a workflow. */
record Actions(Job job, WorkflowRun run) {
    void perform(String uses, JsonNode with) throws IOException, InterruptedException {
        if (!uses.matches(".*@[0-9a-f]{40}")) {
            throw new StepFailure(uses + " is not pinned to a commit.");
        }
        switch (uses.substring(0, uses.indexOf('@'))) {
            case "actions/checkout" -> checkOut(with);
            case "actions/setup-java" -> setUpJava(with);
            case "actions/upload-artifact" -> upload(with);
            case "actions/download-artifact" -> download(with);
            case "actions/upload-pages-artifact" -> uploadPage(with);
            case "actions/deploy-pages" -> deploy(with);
            default -> throw Yaml.unknown(uses);
        }
    }

    private void checkOut(JsonNode with) throws IOException, InterruptedException {
        Yaml.requireOnly(with, "persist-credentials");
        job.hasToken = with.path("persist-credentials").asBoolean(true);
        job.shell("git clone --quiet --depth 1 " + job.machine.origin() + " .", Map.of());
    }

    private void setUpJava(JsonNode with) {
        Yaml.requireOnly(with, "distribution java-version cache");
        if (!with.path("java-version").asText().equals("25")) {
            throw Yaml.unknown("a JDK other than 25");
        }
        job.environment.put("JAVA_HOME", job.machine.javaHome());
    }

    private void upload(JsonNode with) throws IOException {
        Yaml.requireOnly(with, "name path overwrite if-no-files-found");
        if (Files.isDirectory(path(with))) {
            run.artifacts.upload(
                    with.path("name").asText("artifact"),
                    run.attempt,
                    path(with),
                    with.path("overwrite").asBoolean());
        } else if (with.path("if-no-files-found").asText().equals("error")) {
            throw new StepFailure("No files were found in " + with.path("path").asText() + ".");
        }
    }

    private void download(JsonNode with) throws IOException {
        Yaml.requireOnly(with, "name pattern path");
        Map<String, Path> found = run.artifacts.matching(
                with.path("name").asText(with.path("pattern").asText("*")));
        if (found.isEmpty() && with.has("name")) {
            throw new StepFailure("There is no artifact " + with.path("name").asText() + ".");
        }
        for (Map.Entry<String, Path> artifact : found.entrySet()) {
            Artifacts.copy(
                    artifact.getValue(),
                    found.size() == 1 ? path(with) : path(with).resolve(artifact.getKey()));
        }
        Path workspace = job.machine.outside(Machine.WORKSPACE);
        try (Stream<Path> files = Files.walk(workspace)) {
            for (Path file : files.filter(file -> !Files.isSymbolicLink(file)).toList()) {
                Files.setOwner(file, Files.getOwner(workspace));
            }
        }
    }

    private void uploadPage(JsonNode with) throws IOException {
        Yaml.requireOnly(with, "name path");
        if (!Files.isDirectory(path(with))) {
            throw new StepFailure(with.path("path").asText() + " is not a folder.");
        }
        run.artifacts.upload(with.path("name").asText("github-pages"), run.attempt, path(with), false);
    }

    private void deploy(JsonNode with) throws IOException {
        Yaml.requireOnly(with, "artifact_name");
        if (!job.mayWrite("pages") || !job.mayWrite("id-token")) {
            throw new StepFailure("A deployment needs the permissions pages: write and id-token: write.");
        }
        Artifacts.copy(run.artifacts.onlyOne(with.path("artifact_name").asText("github-pages")), run.page());
    }

    private Path path(JsonNode with) {
        return job.machine.outside(with.path("path").asText());
    }
}
