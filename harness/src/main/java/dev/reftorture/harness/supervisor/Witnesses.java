package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.harness.witness.Witness;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.reports.io.Causes;
import dev.reftorture.reports.io.OutputFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Where the supervisor puts witnesses. */
@FunctionalInterface
public interface Witnesses {
    Witnesses NONE = (_, _, _) -> null;

    /**
     * Returns null if the failure gets none.
     *
     * @param isNewBug whether it is the failure that shows a bug which no earlier one has shown
     */
    @Nullable
    SavedWitness save(CellId cell, Cause cause, boolean isNewBug);

    /** Saves each failure under an output folder. The options go at the end of each replay command. */
    static Witnesses in(Path out, List<String> replayOptions) {
        Set<String> takenByBugs = ConcurrentHashMap.newKeySet();
        return (cell, cause, isNewBug) -> {
            if (cause.origin() == null || cause.schedule() == null) {
                return null;
            }
            String base = String.join(
                            ".", cause.scenario(), cell.code(), cell.engine().id())
                    .replaceAll("[^\\w.+-]", ".");
            // One scenario can be the simplest for two bugs.
            String name = base;
            for (int copy = 2; isNewBug && !takenByBugs.add(name); copy++) {
                name = base + "." + copy;
            }
            Path file = Path.of(OutputFolder.WITNESSES, name + ".json");
            try {
                WitnessFile.write(
                        out.resolve(file),
                        new Witness(cause.scenario(), cell.engine().id(), cause.origin(), cause.schedule()));
                return SavedWitness.at(out, file, replayOptions);
            } catch (IOException e) {
                return new SavedWitness(null, null, "cannot write to " + out + ": " + Causes.of(e) + ".");
            }
        };
    }

    /** Saves one witness for each bug, and none for the other scenarios that it fails. */
    default Witnesses oneForEachBug() {
        return (cell, cause, isNewBug) -> isNewBug ? save(cell, cause, true) : null;
    }
}
