package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.witness.SavedWitness;
import org.jspecify.annotations.Nullable;

/** Where the supervisor puts witnesses. */
@FunctionalInterface
public interface Witnesses {
    Witnesses NONE = (_, _, _, _) -> null;

    /**
     * Returns null if the failure gets none.
     *
     * @param isNewBug whether it is the failure that shows a bug which no earlier one has shown
     */
    @Nullable
    SavedWitness save(CellId cell, Cause cause, @Nullable Jvm jvm, boolean isNewBug);

    /** Saves one witness for each bug, and none for the other scenarios that it fails. */
    default Witnesses oneForEachBug() {
        return (cell, cause, jvm, isNewBug) -> isNewBug ? save(cell, cause, jvm, true) : null;
    }
}
