package dev.reftorture.harness.github;

import static java.util.Objects.requireNonNull;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.github.Annotation.Level;
import dev.reftorture.harness.github.Annotation.Place;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.supervisor.Bug;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Chooses the lines that a check's messages belong on.
 *
 * @param adapter gets what names no line
 * @param files paths by the names that traces give them
 */
record Annotator(Path adapter, Map<String, Path> files) {
    private static final Pattern COMPILER_ERROR =
            Pattern.compile("(?m)^(\\S.*?):(\\d{1,9}):(?:\\d+:)? (?:fatal )?error: (.*)");

    /** GitHub cuts a message at 4,096 characters, and the fix comes last. */
    private static final int LONGEST_MESSAGE = 4000;

    /** An error on each line to change. With no fix known, on the last line that ran, and a notice on the others. */
    List<Annotation> ofBug(Bug bug) {
        String title = FailurePrinter.heading("FAIL", bug.cell(), bug.cause().scenario());
        String body = FailurePrinter.body(bug.cause(), bug.witness(), LONGEST_MESSAGE);
        List<Place> fixed = placesOf(bug.cause().fix().stream().map(Advice.Change::line));
        if (!fixed.isEmpty()) {
            return fixed.stream()
                    .distinct()
                    .map(place -> new Annotation(Level.ERROR, place, title, body))
                    .toList();
        }
        List<Place> ran = placesOf(bug.cause().places().stream());
        Place last = ran.isEmpty() ? wholeAdapter() : ran.getLast();
        List<Annotation> all = new ArrayList<>(List.of(new Annotation(Level.ERROR, last, title, body)));
        ran.stream()
                .distinct()
                .filter(place -> !place.equals(last))
                .forEach(place -> all.add(
                        new Annotation(Level.NOTICE, place, title, "This line runs in the failing execution.")));
        return all;
    }

    /** Why some scenarios have no answer. */
    Annotation ofGap(Level level, String title, String reason, SourceLine line) {
        return new Annotation(
                level, placesOf(Stream.of(line)).stream().findFirst().orElse(wholeAdapter()), title, reason);
    }

    List<Annotation> ofRefusal(String message) {
        List<Annotation> errors = COMPILER_ERROR
                .matcher(message)
                .results()
                .map(error -> new Annotation(
                        Level.ERROR,
                        new Place(Path.of(error.group(1)), Integer.parseInt(error.group(2))),
                        "The code does not compile",
                        error.group(3)))
                .toList();
        return errors.isEmpty()
                ? List.of(new Annotation(Level.ERROR, wholeAdapter(), "reftorture could not check this", message))
                : errors;
    }

    private Place wholeAdapter() {
        return new Place(adapter, 0);
    }

    /** Leaves out the lines of system headers and of the harness. */
    private List<Place> placesOf(Stream<SourceLine> lines) {
        return lines.filter(line -> files.containsKey(line.file()) && line.line() > 0)
                .map(line -> new Place(requireNonNull(files.get(line.file())), line.line()))
                .toList();
    }
}
