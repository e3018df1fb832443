package dev.reftorture.scenarios;

import dev.reftorture.natives.CRuntime;
import dev.reftorture.natives.CriticalLibrary;
import dev.reftorture.natives.JnaRuntime;
import dev.reftorture.natives.RuntimeBuilds;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.twin.Twin;
import dev.reftorture.twin.memory.NativeMemory;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** What the contract is tested on. */
final class Builds {
    static final String SUBJECTS = "dev.reftorture.scenarios.Builds#subjects";
    static final String ALL = "dev.reftorture.scenarios.Builds#all";

    private Builds() {}

    /** On one thread, mixed is one of these. */
    static Stream<HardwareSubject> subjects() {
        return Stream.of(HardwareSubject.C_JNA, HardwareSubject.C_FFM, HardwareSubject.JAVA);
    }

    static Stream<Arguments> all() {
        return subjects()
                .flatMap(subject ->
                        Stream.of(Arguments.of(subject, null), Arguments.of(subject, Control.SINGLE_THREADED)));
    }

    /** The runtime with no test kit, in which a fatal error ends the process. */
    static OriRuntime shipping(HardwareSubject subject, boolean debug) {
        if (subject == HardwareSubject.JAVA) {
            return debug ? Twin.debugOn(new NativeMemory(), (_, _) -> {}) : Twin.on(new NativeMemory(), (_, _) -> {});
        }
        Path library = debug ? RuntimeBuilds.debug() : RuntimeBuilds.shipping();
        return subject == HardwareSubject.C_JNA ? JnaRuntime.load(library) : CRuntime.in(new CriticalLibrary(library));
    }
}
