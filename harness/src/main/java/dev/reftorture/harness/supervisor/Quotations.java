package dev.reftorture.harness.supervisor;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Trace;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.reports.results.Bug.Line;
import dev.reftorture.reports.view.Words;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the text of a bug's lines. A file that cannot be read is left out. */
record Quotations(Supplier<Map<String, Path>> files) {
    private static final SizeLimit SIZE = SizeLimit.mebibytes(64);
    private static final int MOST_LINES = 12;
    private static final int LONGEST_LINE = 300;

    /** In the order of the source. Where there are too many, those to blame stay, and then the last that ran. */
    List<Line> of(Cause cause) {
        List<SourceLine> blamed = cause.fix().isEmpty()
                ? cause.trace().stream()
                        .flatMap(trace -> trace.steps().stream())
                        .filter(Trace.Step::culprit)
                        .map(step -> plain(step.source()))
                        .toList()
                : cause.fix().stream().map(change -> plain(change.line())).toList();
        Map<String, Path> paths = files.get();
        Map<String, List<String>> texts = new HashMap<>();
        return Stream.concat(blamed.stream(), cause.places().reversed().stream().map(Quotations::plain))
                .distinct()
                .filter(line -> line.line() > 0 && paths.containsKey(line.file()))
                .limit(MOST_LINES)
                .sorted(Comparator.comparing(SourceLine::file).thenComparingInt(SourceLine::line))
                .flatMap(line ->
                        texts
                                .computeIfAbsent(line.file(), name -> read(Objects.requireNonNull(paths.get(name))))
                                .stream()
                                .skip(line.line() - 1L)
                                .limit(1)
                                .map(text -> new Line(
                                        line.place(), Words.cut(text.strip(), LONGEST_LINE), blamed.contains(line))))
                .toList();
    }

    private static SourceLine plain(SourceLine line) {
        return new SourceLine(line.file(), line.line());
    }

    private static List<String> read(Path file) {
        try {
            return SavedText.read(file, SIZE).text().lines().toList();
        } catch (BadInputException gone) {
            return List.of();
        }
    }
}
