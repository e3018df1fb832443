package dev.reftorture.scenarios;

import dev.reftorture.api.Memory;
import dev.reftorture.natives.CBindings;
import dev.reftorture.natives.CriticalLibrary;
import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.Hyphenated;
import dev.reftorture.twin.Twin;
import dev.reftorture.twin.memory.NativeMemory;
import dev.reftorture.twin.memory.QuarantineMemory;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The built-in subjects that run on real memory. */
public enum HardwareSubject implements Hyphenated {
    C_JNA,
    C_FFM,
    JAVA,
    /** One thread uses {@link #C_FFM}, and the next uses {@link #JAVA}. */
    MIXED;

    public static HardwareSubject withId(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Opens the test build of the runtime, or of a control. */
    public Subject open(@Nullable Control control) {
        Memory memory = new NativeMemory();
        return new Subject(
                switch (this) {
                    case C_JNA -> CBindings.throughJna(RuntimeBuilds.forTests(control));
                    case C_FFM -> CBindings.through(new CriticalLibrary(RuntimeBuilds.forTests(control)));
                    case JAVA -> Twin.forTestsWithDiagnostics(QuarantineMemory.forStress(memory), control);
                    case MIXED -> MixedBinding.of(C_FFM.open(control).binding(), memory, control);
                },
                memory);
    }
}
