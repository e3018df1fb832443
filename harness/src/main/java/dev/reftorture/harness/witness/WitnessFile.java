package dev.reftorture.harness.witness;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.input.json.JsonFormat;
import dev.reftorture.reports.io.AtomicFile;
import dev.reftorture.reports.io.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads and writes witness files. docs/replay.md has the format, and docs/input.md its limits. */
public final class WitnessFile {
    private static final SizeLimit SIZE = SizeLimit.mebibytes(16);

    /** The moves are one item, and this is room for the most that a witness may have. */
    private static final int MOST_ITEM_TOKENS = 2_500_000;

    private static final JsonFormat FORMAT =
            new JsonFormat("witness", 1, List.of("origin", "schedule"), MOST_ITEM_TOKENS, Map.of());
    private static final JsonMapper MAPPER = JsonFormat.mapper().build();

    private WitnessFile() {}

    public static void write(Path file, Witness witness) throws IOException {
        ObjectNode document = MAPPER.createObjectNode()
                .put("format", FORMAT.number())
                .put(OutputFolder.SAVED_AS, file.getFileName().toString());
        document.setAll(MAPPER.<ObjectNode>valueToTree(witness));
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        AtomicFile.write(file, MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(document) + "\n");
    }

    /** Throws a {@link BadInputException}. */
    public static Witness read(Path file) {
        return read(file, _ -> {});
    }

    /** The same, and passes on any doubt about the file's encoding. */
    public static Witness read(Path file, Consumer<String> doubts) {
        SavedText saved = SavedText.read(file, SIZE);

        saved.doubt().ifPresent(doubts);
        return parse(saved);
    }

    /** Throws a {@link BadInputException}. */
    public static Witness parse(SavedText saved) {
        return FORMAT.read(saved, MAPPER, Witness.class);
    }
}
