package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.Subject;
import java.util.function.UnaryOperator;

/** Code that Lincheck can run. */
public interface LincheckedSubject extends Subject {
    /**
     * A cell's specification, which is ready to run.
     *
     * @param model its sequential model
     * @param weight how many times the usual number of random scenarios it needs
     * @param describe adds what the subject knows to a finding, or overrules it
     */
    record Specification(Class<?> type, Class<?> model, int weight, UnaryOperator<Finding> describe) {}

    /** Lincheck does not say how much it ran, so each new instance of the specification must call {@code invoked}. */
    Specification specification(CellId cell, Runnable invoked);
}
