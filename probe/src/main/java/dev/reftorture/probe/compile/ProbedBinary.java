package dev.reftorture.probe.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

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

    /** Starts the name of each symbol that marks an acquire load which is not seq_cst, in a build for AArch64. */
    public static final String ACQUIRE_LOAD = "probe_acquire_";

    /** What the sources, or their compiler, turned out to be. */
    public enum Trait {
        /** They have a {@code main} and no adapter. */
        PROGRAM,
        CLANG,
        CXX20,
        RUST,
        /** Of Rust, whose standard library always has some: the crates have their own, or ask which thread runs them. */
        THREAD_LOCALS
    }

    public Set<Trait> traits() {
        try {
            return Files.readAllLines(traitsFile()).stream().map(Trait::valueOf).collect(Collectors.toSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void record(Set<Trait> traits) throws IOException {
        Files.write(traitsFile(), traits.stream().map(Trait::name).toList());
    }

    private Path traitsFile() {
        return folder.resolve("traits.txt");
    }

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
