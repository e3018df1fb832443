package dev.reftorture.harness.builtin;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.reports.results.Named;
import dev.reftorture.subjects.builtin.Implementation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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

    public static Optional<SubjectName> withId(String id) {
        return Arrays.stream(values())
                .filter(subject -> subject.id().equals(id))
                .findFirst();
    }

    /** The forms of the runtime that an engine can run.  */
    public static List<SubjectName> under(Engine engine) {
        return switch (engine) {
            case JCSTRESS -> List.of(C_JNA, C_FFM, JAVA, MIXED);
            case NATIVE -> List.of();
            case LINCHECK_STRESS, SOAK -> List.of(C_JNA, C_FFM, JAVA);
            case LINCHECK_MODEL -> List.of(JAVA);
            case SC, TSO, RC11, ARMV8 -> List.of(C, JAVA);
            case JMM -> List.of();
        };
    }

    public String description() {
        return description;
    }

    /** The subject that is the same code under the explorer. For {@link #MIXED} it is the half that may reorder more. */
    public SubjectName explored() {
        return switch (this) {
            case JAVA, MIXED -> JAVA;
            case C, C_JNA, C_FFM -> C;
            case OWN -> OWN;
        };
    }

    public Implementation implementation() {
        return explored() == JAVA ? Implementation.TWIN : Implementation.C;
    }
}
