package dev.reftorture.harness.witness;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.reports.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes witness files. docs/replay.md has the format. */
public final class WitnessFile {
    private static final int FORMAT = 1;
    private static final long MOST_MEGABYTES = 16;

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private WitnessFile() {}

    public static void write(Path file, Witness witness) throws IOException {
        ObjectNode document = MAPPER.createObjectNode().put("format", FORMAT);
        document.setAll(MAPPER.<ObjectNode>valueToTree(witness));
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        AtomicFile.write(file, MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(document) + "\n");
    }

    /** Throws a {@link UsageException} that names the file and the cause. */
    public static Witness read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new UsageException(file + (Files.exists(file) ? " is not a file." : " does not exist."));
        }
        try {
            if (Files.size(file) > MOST_MEGABYTES << 20) {
                throw new UsageException(file + " is larger than a witness may be (" + MOST_MEGABYTES + " MB).");
            }
            // From bytes, so that Jackson finds the encoding and skips a byte-order mark.
            JsonNode document = MAPPER.readTree(Files.readAllBytes(file));
            if (!document.path("format").isInt() || !document.has("origin")) {
                throw new UsageException(file + " is not a witness. Those are in the witnesses folder of --out.");
            }
            if (document.path("format").intValue() != FORMAT) {
                throw new UsageException(file + " has format " + document.path("format")
                        + ", and this reftorture reads format " + FORMAT + ".");
            }
            return MAPPER.treeToValue(document, Witness.class);
        } catch (JsonProcessingException e) {
            throw new UsageException(file + " is not a whole witness: " + cause(e) + ".", e);
        } catch (IOException e) {
            throw new UsageException("Cannot read " + file + ": " + e, e);
        }
    }

    private static String cause(JsonProcessingException problem) {
        if (problem.getCause() instanceof IllegalArgumentException missing) {
            return String.valueOf(missing.getMessage());
        }
        String what = problem.getOriginalMessage().replaceFirst("(?s)\\s*[(:].*", "");
        return problem.getLocation() == null || problem.getLocation().getLineNr() < 1
                ? what
                : what + " at line " + problem.getLocation().getLineNr();
    }
}
