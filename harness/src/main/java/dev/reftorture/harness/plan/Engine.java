package dev.reftorture.harness.plan;

import static dev.reftorture.harness.plan.SubjectName.C_FFM;
import static dev.reftorture.harness.plan.SubjectName.C_JNA;
import static dev.reftorture.harness.plan.SubjectName.JAVA;

import dev.reftorture.explorer.Model;
import dev.reftorture.reports.results.Named;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.util.List;
import java.util.Optional;

/** What can run a scenario. */
public enum Engine implements Named {
    JCSTRESS("Stress on this host's cores."),
    LINCHECK_STRESS("Random operations on this host's cores, held against a sequential model."),
    LINCHECK_MODEL("Lincheck's search of interleavings. It assumes sequential consistency."),
    SC("The explorer, over every interleaving."),
    TSO("The explorer, over every execution that x86 allows."),
    RC11("The explorer, over every execution that C11 allows. A data race is itself a defect."),
    ARMV8("The explorer, over every execution that ARMv8 allows.");

    private final String description;

    Engine(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Whether it needs a core per actor, and may miss a bug by bad luck. */
    public boolean isStress() {
        return this == JCSTRESS || this == LINCHECK_STRESS;
    }

    /** The explorer's model, for an engine that is the explorer. */
    public Optional<Model> model() {
        return Model.named(id());
    }

    public boolean isLincheck() {
        return this == LINCHECK_STRESS || this == LINCHECK_MODEL;
    }

    public List<SubjectName> subjects() {
        return switch (this) {
            case JCSTRESS -> List.of(C_JNA, C_FFM, JAVA, SubjectName.MIXED);
            case LINCHECK_STRESS -> List.of(C_JNA, C_FFM, JAVA);
            case LINCHECK_MODEL -> List.of(JAVA);
            case SC, TSO, RC11, ARMV8 -> List.of(SubjectName.C, JAVA);
        };
    }

    public boolean runs(ScenarioClass scenario) {
        return scenario.isSpecification() == isLincheck();
    }

    /** Whether it must catch the control somewhere. */
    public boolean mustCatch(Control control) {
        return control.flaw() == Control.Flaw.LOGIC || this == RC11 || this == ARMV8;
    }
}
