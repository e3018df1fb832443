package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.runner.Subject;
import org.jspecify.annotations.Nullable;

/** Code that Lincheck can run. */
public interface LincheckedSubject extends Subject {
    /**
     * A cell's specification, which is ready to run.
     *
     * @param model its sequential model
     * @param weight how many times the usual number of random scenarios it needs
     * @param code null for a built-in subject
     */
    record Specification(
            Class<?> type,
            Class<?> model,
            int weight,
            @Nullable AdapterCode code) {}

    /**
     * The class that an adapter's specification calls.
     *
     * @param constructInSetUp has later instances of the specification construct it where the model checker watches
     */
    record AdapterCode(Class<?> type, Runnable constructInSetUp) {}

    /** Lincheck does not say how much it ran, so each new instance of the specification must call {@code invoked}. */
    Specification specification(CellId cell, Runnable invoked);
}
