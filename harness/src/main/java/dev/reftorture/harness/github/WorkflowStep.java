package dev.reftorture.harness.github;

import dev.reftorture.harness.check.Check;
import dev.reftorture.harness.github.Annotation.Level;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The step of a GitHub workflow that a check runs in.
 *
 * @param environment as the runner sets it
 * @param adapter the first of the checked files
 */
public record WorkflowStep(Map<String, String> environment, Path adapter, PrintWriter log) {
    /** GitHub drops a summary of more than a megabyte. */
    private static final int MOST_SUMMARY_LINES = 500;

    public void show(Check check, Results results) {
        Annotator annotator = new Annotator(adapter, check.sourceFiles());
        List<Annotation> all = new ArrayList<>();
        check.causes().forEach(cause -> all.addAll(annotator.ofFailure(cause)));
        reasons(results, Status::open).forEach(why -> all.add(annotator.ofGap(Level.WARNING, "Inconclusive", why)));
        reasons(results, Status.UNSUPPORTED::equals)
                .forEach(why -> all.add(annotator.ofGap(Level.WARNING, "Not run", why)));
        Standing.Level level = Standing.of(results).level();
        String closing = check.closing(results);
        if (level != Standing.Level.PASSED && all.stream().noneMatch(one -> one.level() == Level.ERROR)) {
            all.add(annotator.ofGap(Level.ERROR, "This is not a pass", closing));
        }
        publish(all, level.id(), closing + "\n" + String.join("\n", check.causes()));
    }

    /** For bad input, such as code that does not compile. */
    public void showRefusal(String message) {
        publish(new Annotator(adapter, Map.of()).ofRefusal(message), "no answer", message);
    }

    private static Stream<String> reasons(Results results, Predicate<Status> wanted) {
        return results.cells().stream()
                .filter(cell -> cell.variant() == null && wanted.test(cell.status()))
                .map(Cell::reason)
                .map(String::valueOf)
                .distinct();
    }

    private void publish(List<Annotation> annotations, String headline, String text) {
        Path workspace = Path.of(environment.getOrDefault("GITHUB_WORKSPACE", ""));
        annotations.forEach(annotation -> log.println(annotation.command(workspace)));
        String summary = environment.getOrDefault("GITHUB_STEP_SUMMARY", "");
        if (!summary.isEmpty()) {
            StringBuilder page = new StringBuilder("\n## reftorture: " + headline + "\n\n");
            // Indented, because no text can close an indented block early.
            Printable.of(text).lines().limit(MOST_SUMMARY_LINES).forEach(line -> page.append("    " + line + "\n"));
            try {
                Files.writeString(Path.of(summary), page, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (IOException e) {
                log.println("Cannot add to the job's summary: " + Causes.of(e) + ".");
            }
        }
        log.flush();
    }
}
