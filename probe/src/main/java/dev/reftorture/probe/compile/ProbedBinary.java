package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** A folder of the cache that holds a library with hooks, and what its compilation showed. */
public record ProbedBinary(Path folder) {
    /** Starts the name of each symbol that spans a piece of inline assembly. */
    public static final String ASSEMBLY = "probe_assembly_";

    /** Starts the hooks of volatile accesses. */
    public static final String VOLATILE = "__tsan_volatile_";

    /** Starts them where they are to be taken as relaxed. */
    public static final String RELAXED = "probe_relaxed_";

    /** Called before a weak compare-exchange under clang. */
    public static final String NEXT_IS_WEAK = "probe_next_is_weak";

    /** Called after it, for whether it succeeded. */
    public static final String EXCHANGED = "probe_exchanged";

    public Path library() {
        return folder.resolve("probed.so");
    }

    /** The functions that have hooks. Any other came from an archive or an object file. */
    public Set<String> probedFunctions() throws IOException {
        return Set.copyOf(Files.readAllLines(probedFunctionsFile(), StandardCharsets.UTF_8));
    }

    public LineTable lines() throws IOException {
        return LineTable.read(linesFile());
    }

    Path probedFunctionsFile() {
        return folder.resolve("probed-functions.txt");
    }

    Path linesFile() {
        return folder.resolve("lines.tsv");
    }
}
