package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;

/** Reads workflow files. What the rehearsal does not act on is refused, so that it cannot pass by leaving it out. */
final class Yaml {
    private Yaml() {}

    static JsonNode read(Path file) throws IOException {
        return new YAMLMapper().readTree(file.toFile());
    }

    /** The known keys are separated by spaces. */
    static void requireOnly(JsonNode mapping, String known) {
        Set<String> keys = Set.of(known.split(" ", -1));
        mapping.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                throw unknown("'" + key + "'");
            }
        });
    }

    static RuntimeException unknown(String what) {
        return new UnsupportedOperationException("The rehearsal does not know " + what + ".");
    }
}
