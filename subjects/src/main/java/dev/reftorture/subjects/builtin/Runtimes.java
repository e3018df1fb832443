package dev.reftorture.subjects.builtin;

import dev.reftorture.aarch64.Build;
import dev.reftorture.runtime.Control;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One variant of a subject in each form that a model needs. Each is compiled on first use. */
public final class Runtimes {
    private final Implementation subject;
    private final @Nullable Control control;
    private final Map<Build, ExploredRuntime> onArm = new EnumMap<>(Build.class);
    private @Nullable ExploredRuntime source;

    public Runtimes(Implementation subject, @Nullable Control control) {
        this.subject = subject;
        this.control = control;
    }

    public ExploredRuntime source() {
        if (source == null) {
            source = ExploredRuntime.of(subject, control);
        }
        return source;
    }

    public ExploredRuntime onArm(Build build) {
        return onArm.computeIfAbsent(build, _ -> ExploredRuntime.onArm(subject, control, build));
    }
}
