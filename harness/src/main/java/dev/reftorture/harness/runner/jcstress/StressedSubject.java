package dev.reftorture.harness.runner.jcstress;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.Subject;
import java.util.List;
import java.util.Optional;

/** Code that jcstress can run. */
public interface StressedSubject extends Subject {
    /** The scenario of a cell, or the several that it pools. */
    List<StressTest> stressTests(CellId cell);

    /** What stands in place of the cell's finding, if the loaded code turns out to be unfit for stress. */
    default Optional<Finding> unfitFor(CellId cell, Session session) {
        return Optional.empty();
    }
}
