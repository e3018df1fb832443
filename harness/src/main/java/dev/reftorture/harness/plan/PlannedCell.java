package dev.reftorture.harness.plan;

import dev.reftorture.harness.aarch64.ArmControls;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Host;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.ScenarioClass;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A cell that has yet to run. A null control is the default variant. */
public record PlannedCell(
        ScenarioClass scenario,
        SubjectName subject,
        @Nullable Control control,
        Engine engine) implements Serializable {

    public Expectation expected() {
        if (control == null) {
            return Expectation.MUST_PASS;
        }
        boolean hidden = engine == Engine.ARMV8 && ArmControls.hides(control, scenario.id(), subject);
        return scenario.catches().contains(control) && engine.mustCatch(control) && !hidden
                ? Expectation.MUST_FAIL
                : Expectation.MAY_FAIL;
    }

    /** The result so far: this cell, not run. */
    public CellBuilder on(Host host) {
        Basis real = host.emulated() ? Basis.EMULATED : Basis.HARDWARE;
        return Cell.builder(
                        host.id(),
                        scenario.id(),
                        subject.id(),
                        control == null ? null : control.id(),
                        engine.id(),
                        engine.isStress() ? real : Basis.MODELLED)
                .expected(expected());
    }
}
