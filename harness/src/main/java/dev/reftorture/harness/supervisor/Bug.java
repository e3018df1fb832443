package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.witness.SavedWitness;
import org.jspecify.annotations.Nullable;

/** The failure that stands for one bug in code that must pass. */
public record Bug(CellId cell, Cause cause, @Nullable SavedWitness witness) {
    public String text() {
        return FailurePrinter.text(cell, cause, witness);
    }
}
