package dev.reftorture.reports.json;

import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.input.json.JsonFormat;
import dev.reftorture.reports.results.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Opens a results file, which is data and is never trusted. docs/input.md states its limits. */
public final class ResultsFile {
    static final SizeLimit SIZE = SizeLimit.megabytes(100);
    static final int MOST_HOSTS = 1000;
    static final int MOST_ITEM_TOKENS = 500_000;
    private static final JsonFormat FORMAT = new JsonFormat(
            "results file",
            ResultsJson.FORMAT,
            List.of("cells", "hosts"),
            MOST_ITEM_TOKENS,
            Map.of("hosts", MOST_HOSTS));

    private ResultsFile() {}

    /** Reads a results file, or the {@code results.json} of an output folder. */
    public static Results read(Path path) throws BadResultsException {
        return read(path, _ -> {});
    }

    /** The same, and passes on any doubt about the file's encoding. */
    public static Results read(Path path, Consumer<String> doubts) throws BadResultsException {
        Path file = Files.isDirectory(path) ? path.resolve("results.json") : path;
        try {
            SavedText saved = SavedText.read(file, SIZE);
            saved.doubt().ifPresent(doubts);
            return parse(saved);
        } catch (BadInputException refusal) {
            throw new BadResultsException(refusal);
        }
    }

    /** Throws a {@link BadInputException}. */
    public static Results parse(SavedText saved) {
        return FORMAT.read(saved, Mapping.MAPPER, Results.class);
    }
}
