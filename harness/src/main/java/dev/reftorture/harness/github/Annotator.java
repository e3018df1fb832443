package dev.reftorture.harness.github;

import dev.reftorture.harness.github.Annotation.Level;
import dev.reftorture.harness.github.Annotation.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses the lines that a check's messages belong on. They are read from the text, which is all that the explorer, the
 * probe's blind spots and the compiler have in common.
 *
 * @param adapter gets what names no line
 * @param files paths by the names that traces give them
 */
record Annotator(Path adapter, Map<String, String> files) {
    private static final Pattern COMPILER_ERROR =
            Pattern.compile("(?m)^(\\S.*?):(\\d{1,9}):(?:\\d+:)? (?:fatal )?error: (.*)");

    /** An error on each line to change. With no fix known, on the last line that ran, and a notice on the others. */
    List<Annotation> ofFailure(String text) {
        String title = text.lines().findFirst().orElseThrow();
        String body = text.substring(title.length());
        int fix = body.indexOf("\nFix: ");
        List<Place> fixed = fix < 0 ? List.of() : placesIn(body.substring(fix));
        if (!fixed.isEmpty()) {
            return fixed.stream()
                    .distinct()
                    .map(place -> new Annotation(Level.ERROR, place, title, body))
                    .toList();
        }
        List<Place> ran = placesIn(body);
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
    Annotation ofGap(Level level, String title, String reason) {
        return new Annotation(level, placesIn(reason).stream().findFirst().orElse(wholeAdapter()), title, reason);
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

    private List<Place> placesIn(String text) {
        if (files.isEmpty()) {
            return List.of();
        }
        // The longest first, since a name with a space in it can end in another.
        String names = files.keySet().stream()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        return Pattern.compile("(?<![\\w./-])(" + names + "):(\\d{1,9})")
                .matcher(text)
                .results()
                .map(match -> new Place(
                        Path.of(Objects.requireNonNull(files.get(match.group(1)))), Integer.parseInt(match.group(2))))
                .toList();
    }
}
