package dev.reftorture.subjects.builtin;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.Subject;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A build of the runtime whose accesses go to the explorer. */
public interface ExploredRuntime {
    /** Set-up and the final phase run on this thread. Actor n runs on thread n + 1. */
    int MAIN_THREAD = 0;

    static ExploredRuntime of(Implementation subject, @Nullable Control control) {
        return subject == Implementation.TWIN
                ? new ExploredTwin(control, null)
                : new ProbedRuntime(ProbedLibrary.of(RuntimeSources.explored(control)));
    }

    /** What an AArch64 core would run: the cross compiler's code, or HotSpot's for the twin. */
    static ExploredRuntime onArm(Implementation subject, @Nullable Control control, Build build) {
        return subject == Implementation.TWIN
                ? new ExploredTwin(control, build)
                : new ProbedRuntime(ProbedLibrary.forArm(RuntimeSources.explored(control), build, Set.of()));
    }

    Subject subject();

    /** Starts again from nothing, on the main thread. An {@link Instance}'s set-up calls this first. */
    void restart(Machine machine);

    /** Makes the subject act as this thread. Every other phase calls this first. */
    void enter(int thread, Machine machine);

    /** Makes a program of code that calls this runtime, so that the explorer knows the runtime's own memory too. */
    Program programOf(List<String> actors, Supplier<Instance> instances);
}
