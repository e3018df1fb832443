package dev.reftorture.scenarios.lincheck;

import dev.reftorture.scenarios.Subject;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Hands each instance of a specification its subject, since Lincheck builds them with no arguments. */
public final class SpecSubjects {
    private static final AtomicReference<Supplier<Subject>> SOURCE = new AtomicReference<>(() -> {
        throw new IllegalStateException("No subject was chosen for the Lincheck specifications.");
    });

    private SpecSubjects() {}

    /** The source is asked once per invocation. */
    public static void use(Supplier<Subject> source) {
        SOURCE.set(source);
    }

    static Subject next() {
        return SOURCE.get().get();
    }
}
