package dev.reftorture.harness.witness;

import dev.reftorture.harness.text.ShellWords;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of saving a witness. A full disk costs the witness, and never the failure that it shows.
 *
 * @param file relative to the output folder
 * @param replay the command that runs it again
 * @param report the file that has an engine's whole report
 * @param problem why it could not be written, in which case the others are null
 */
public record SavedWitness(
        @Nullable String file,
        @Nullable String replay,
        @Nullable Path report,
        @Nullable String problem) {
    /** The options are what {@code replay} needs beside the witness in order to find the code. */
    public static SavedWitness at(Path out, Path file, List<String> options) {
        Stream<String> command =
                Stream.of("reftorture", "replay", out.resolve(file).toString());
        return new SavedWitness(
                file.toString(),
                ShellWords.join(Stream.concat(command, options.stream()).toList()),
                null,
                null);
    }

    public SavedWitness withReport(@Nullable Path whole) {
        return new SavedWitness(file, replay, whole, problem);
    }
}
