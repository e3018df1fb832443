package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.witness.SavedWitness;
import org.jspecify.annotations.Nullable;

/** The failure that stands for one bug in code that must pass. */
public record Bug(CellId cell, Cause cause, @Nullable SavedWitness witness) {
    public String text() {
        return FailurePrinter.text(cell, cause, witness);
    }

    dev.reftorture.reports.results.Bug forResults(Quotations quotations) {
        return new dev.reftorture.reports.results.Bug(
                cell.scenario(),
                cell.subject(),
                cell.engine().id(),
                cause.sentence(),
                quotations.of(cause),
                cause.fix().stream().map(Advice.Change::text).toList(),
                FailurePrinter.failure(cell, cause, witness));
    }
}
