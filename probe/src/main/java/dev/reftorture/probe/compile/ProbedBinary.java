package dev.reftorture.probe.compile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** A folder of the cache that holds a library with hooks, and what its compilation showed. */
public record ProbedBinary(Path folder) {
    /** Called in place of inline assembly that may touch memory. */
    public static final String INLINE_ASSEMBLY = "probe_inline_assembly";

    /** Called in place of a fence or an atomic instruction that the compiler gave no hook. */
    public static final String INTRINSIC = "probe_intrinsic";

    /** Stands for {@code __tsan_write} where the write may keep some bits. */
    public static final String UPDATE = "probe_update";

    public Path library() {
        return folder.resolve("probed.so");
    }

    /** The functions that have hooks. Any other came from an archive or an object file. */
    public Set<String> probedFunctions() throws IOException {
        return Set.copyOf(Files.readAllLines(probedFunctionsFile(), StandardCharsets.UTF_8));
    }

    /** The functions that those call by name. */
    public Set<String> calledFunctions() throws IOException {
        return Set.copyOf(Files.readAllLines(calledFunctionsFile(), StandardCharsets.UTF_8));
    }

    public LineTable lines() throws IOException {
        return LineTable.read(linesFile());
    }

    Path probedFunctionsFile() {
        return folder.resolve("probed-functions.txt");
    }

    Path calledFunctionsFile() {
        return folder.resolve("called-functions.txt");
    }

    Path linesFile() {
        return folder.resolve("lines.tsv");
    }
}
