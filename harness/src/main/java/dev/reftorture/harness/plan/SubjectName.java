package dev.reftorture.harness.plan;

import dev.reftorture.reports.results.Named;

/** The built-in subjects. */
public enum SubjectName implements Named {
    C_JNA("The C runtime, through JNA direct mapping."),
    C_FFM("The C runtime, through critical FFM downcalls."),
    C("The C runtime's source, as the explorer sees it."),
    OWN("What a scenario from --class-path brings, if it does not use ours."),
    JAVA("The pure-Java twin."),
    MIXED("One object, shared between a thread that uses C and a thread that uses the twin.");

    private final String description;

    SubjectName(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** The subject that is the same code under the explorer. For {@link #MIXED} it is the half that may reorder more. */
    public SubjectName explored() {
        return this == JAVA || this == MIXED ? JAVA : C;
    }
}
