package dev.reftorture.harness.plan;

import dev.reftorture.harness.aarch64.ArmControls;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import org.jspecify.annotations.Nullable;

/** A scenario class on the Ori runtime. A null control is the default variant. */
public record PlannedCell(
        ScenarioClass scenario,
        SubjectName subject,
        @Nullable Control control,
        Engine engine) implements Planned {
    @Override
    public Expectation expected() {
        if (control == null || scenario.holdsUnder().contains(control)) {
            return Expectation.MUST_PASS;
        }
        boolean hidden = engine == Engine.ARMV8 && ArmControls.hides(control, scenario.id(), subject);
        return scenario.catches().contains(control) && engine.mustCatch(control) && !hidden
                ? Expectation.MUST_FAIL
                : Expectation.MAY_FAIL;
    }

    @Override
    public String scenarioId() {
        return scenario.id();
    }

    @Override
    public String subjectId() {
        return subject.id();
    }

    @Override
    public @Nullable String variantId() {
        return control == null ? null : control.id();
    }

    @Override
    public int actors() {
        return scenario.actors().size();
    }

    @Override
    public Class<?> test() {
        return scenario.type();
    }

    /** A control in one of our own scenarios. A user's may reach its subject from any class. */
    public boolean isBuiltInControl() {
        return control != null && scenario.foreign() == null;
    }
}
