package dev.reftorture.protocol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The temporary folder of one driver. The answer is a file, since a JVM and its agents can print anything. */
public record Exchange(Path folder) {
    private static final String SETTINGS = "settings";
    private static final String ANSWER = "answer";
    private static final String UNFINISHED_ANSWER = "answer.part";
    private static final String CLASS_PATH = "class-path.jar";

    /** The jar whose manifest has the class path of the driver and of its children. */
    public Path classPath() {
        return folder.resolve(CLASS_PATH);
    }

    public void write(Settings settings) throws IOException {
        new Fields()
                .with("adapter", settings.adapter())
                .withList("engines", settings.engines())
                .withList("globs", settings.globs())
                .with("timeout", settings.timeout())
                .with("stressTime", settings.stressTime())
                .withList("jvmFlags", settings.jvmFlags())
                .with("strict", settings.strict())
                .write(folder.resolve(SETTINGS));
    }

    public Settings settings() throws IOException {
        Fields fields = Fields.read(folder.resolve(SETTINGS));
        return new Settings(
                fields.text("adapter"),
                fields.list("engines"),
                fields.list("globs"),
                Duration.parse(fields.text("timeout")),
                Duration.parse(fields.text("stressTime")),
                fields.list("jvmFlags"),
                Boolean.parseBoolean(fields.text("strict")));
    }

    /** The file appears whole or not at all, even if the driver is killed. */
    public void write(Answer answer) throws IOException {
        Fields fields = new Fields();
        if (answer instanceof Answer.Refusal refusal) {
            fields.with("refusal", refusal.message());
        } else if (answer instanceof Answer.Listing listing) {
            fields.with("groups", listing.groups().size());
            fields.indices("groups")
                    .forEach(group ->
                            fields.withList("groups." + group, listing.groups().get(group)));
        } else if (answer instanceof Answer.Report report) {
            fields.withList(
                            "endings",
                            report.results().stream().map(TestResult::ending).toList())
                    .withList(
                            "texts",
                            report.results().stream().map(TestResult::text).toList())
                    .with("notes", report.notes());
        }
        fields.write(folder.resolve(UNFINISHED_ANSWER));
        Files.move(folder.resolve(UNFINISHED_ANSWER), folder.resolve(ANSWER), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Empty if the driver has left none. */
    public Optional<Answer> answer() throws IOException {
        if (!Files.exists(folder.resolve(ANSWER))) {
            return Optional.empty();
        }
        Fields fields = Fields.read(folder.resolve(ANSWER));
        if (fields.has("refusal")) {
            return Optional.of(new Answer.Refusal(fields.text("refusal")));
        }
        if (fields.has("groups")) {
            return Optional.of(new Answer.Listing(fields.indices("groups")
                    .mapToObj(group -> fields.list("groups." + group))
                    .toList()));
        }
        List<TestResult> results = fields.indices("endings")
                .mapToObj(test -> new TestResult(
                        TestResult.Ending.valueOf(fields.text("endings." + test)), fields.text("texts." + test)))
                .toList();
        return Optional.of(new Answer.Report(results, fields.text("notes")));
    }

    public void delete() throws IOException {
        for (String file : List.of(SETTINGS, ANSWER, UNFINISHED_ANSWER, CLASS_PATH)) {
            Files.deleteIfExists(folder.resolve(file));
        }
        Files.deleteIfExists(folder);
    }
}
