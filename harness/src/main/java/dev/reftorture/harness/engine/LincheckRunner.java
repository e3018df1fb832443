package dev.reftorture.harness.engine;

import dev.reftorture.api.Memory;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.HardwareSubject;
import dev.reftorture.scenarios.Subject;
import dev.reftorture.scenarios.lincheck.ModelledBy;
import dev.reftorture.scenarios.lincheck.SpecSubjects;
import dev.reftorture.twin.Twin;
import dev.reftorture.twin.memory.ArrayMemory;
import dev.reftorture.twin.memory.QuarantineMemory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a specification under {@code lincheck-stress} or {@code lincheck-model}. */
record LincheckRunner(Effort effort) implements CellRunner<PlannedCell> {

    /** Ample for the one object of a specification. */
    private static final int MODEL_MEMORY_BYTES = 256;

    @Override
    public void run(PlannedCell cell, long samplesToCatch, CellBuilder result) {
        Class<?> specification = cell.scenario().type();
        LincheckSession session = new LincheckSession(
                specification, specification.getAnnotation(ModelledBy.class).value());
        Supplier<Subject> subjects = subjectsOf(cell);
        SpecSubjects.use(() -> {
            session.countInvocation();
            return subjects.get();
        });
        int scenarios = effort.lincheckScenarios();
        if (cell.engine() == Engine.LINCHECK_MODEL) {
            // The search is repeatable, so a control gets exactly the search that the default variant gets.
            session.modelCheck(scenarios);
        } else if (cell.expected() == Expectation.MUST_FAIL) {
            session.stressUntilCaught(scenarios, effort.cap());
        } else {
            session.stress(scenarios, samplesToCatch);
        }
        Verdict verdict = session.report(result);
        if (verdict == Verdict.PASS && cell.engine().isStress() && cell.expected() == Expectation.MUST_FAIL) {
            result.inconclusive(
                    "Stress did not catch this control in " + effort.cap().toSeconds() + " s.");
        }
    }

    private static Supplier<Subject> subjectsOf(PlannedCell cell) {
        if (cell.engine() == Engine.LINCHECK_MODEL) {
            return () -> twinOnTheHeap(cell.control());
        }
        Subject shared = HardwareSubject.withId(cell.subject().id()).open(cell.control());
        return () -> shared;
    }

    private static Subject twinOnTheHeap(@Nullable Control control) {
        Memory memory = new QuarantineMemory(new ArrayMemory(MODEL_MEMORY_BYTES), 1);
        return new Subject(Twin.forTests(memory, control), memory);
    }
}
