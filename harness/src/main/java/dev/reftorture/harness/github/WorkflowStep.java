package dev.reftorture.harness.github;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.github.Annotation.Level;
import dev.reftorture.harness.supervisor.Bug;
import dev.reftorture.harness.supervisor.Collector;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.render.Markdown;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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

    /** Takes the paths of the user's files by the names that traces give them, and the summary that the terminal got. */
    public void show(Results results, Collector collected, Map<String, Path> files, String summary) {
        Annotator annotator = new Annotator(adapter, files);
        List<Annotation> all = new ArrayList<>();
        collected.bugs().forEach(bug -> all.addAll(annotator.ofBug(bug)));
        Map<String, SourceLine> blindSpots = new HashMap<>();
        collected.attempts().values().stream().flatMap(List::stream).forEach(attempt -> {
            if (attempt.finding() instanceof Finding.Unseen blind) {
                blindSpots.put(blind.sentence(), blind.place());
            }
        });
        reasons(results, Status::open)
                .forEach(why -> all.add(annotator.ofGap(
                        Level.WARNING, "Inconclusive", why, blindSpots.getOrDefault(why, SourceLine.NONE))));
        reasons(results, Status.UNSUPPORTED::equals)
                .forEach(why -> all.add(annotator.ofGap(Level.WARNING, "Not run", why, SourceLine.NONE)));
        Standing.Level level = Standing.of(results).level();
        if (level != Standing.Level.PASSED && all.stream().noneMatch(one -> one.level() == Level.ERROR)) {
            all.add(annotator.ofGap(Level.ERROR, "This is not a pass", summary, SourceLine.NONE));
        }
        publish(
                all,
                level.id(),
                summary + "\n" + collected.bugs().stream().map(Bug::text).collect(Collectors.joining("\n")));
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
            String page = "\n## reftorture: " + headline + "\n"
                    + Markdown.block(text.lines().limit(MOST_SUMMARY_LINES));
            try {
                Files.writeString(Path.of(summary), page, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (IOException e) {
                log.println("Cannot add to the job's summary: " + Causes.of(e) + ".");
            }
        }
        log.flush();
    }
}
