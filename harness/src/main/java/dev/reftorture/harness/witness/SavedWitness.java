package dev.reftorture.harness.witness;

import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.io.OutputFolder;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Graph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What came of saving a witness. A full disk costs the witness, and never the failure that it shows.
 *
 * @param file relative to the output folder; null, as is the command, if it could not be written
 * @param lastLine how to replay it, or why that cannot be done
 */
public record SavedWitness(@Nullable String file, @Nullable String replay, String lastLine) {
    public static SavedWitness of(Witness witness, Path out, String name, Function<Path, String> replayCommand) {
        Path relative = Path.of(OutputFolder.WITNESSES, name + ".json");
        try {
            WitnessFile.write(out.resolve(relative), witness);
        } catch (IOException e) {
            return new SavedWitness(null, null, "No witness: cannot write to " + out + ": " + Causes.of(e) + ".");
        }
        String replay = replayCommand.apply(out.resolve(relative));
        return new SavedWitness(relative.toString(), replay, "Replay: " + replay);
    }

    /** The failure as results hold it, given its text for a last line. */
    public Failure failure(UnaryOperator<String> text, @Nullable Graph graph) {
        return new Failure(text.apply(lastLine), file, replay, graph);
    }
}
