package dev.reftorture.subjects.soak;

import static java.util.Objects.requireNonNull;

import dev.reftorture.api.Memory;
import dev.reftorture.cache.NativeFiles;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.natives.CRuntime;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.runtime.Control;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.run.Destructors;
import dev.reftorture.soak.run.Platform;
import dev.reftorture.subjects.builtin.Implementation;
import dev.reftorture.subjects.builtin.ProbedCalls;
import dev.reftorture.subjects.builtin.RuntimeSources;
import dev.reftorture.subjects.memory.ExploredMemory;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The twin or the probed C runtime, with the soak's destructors, acting as whichever thread the explorer runs. */
public final class ExploredPlatform {
    private final @Nullable ProbedCalls calls;
    private final Platform platform;
    private @Nullable Machine machine;

    public ExploredPlatform(Implementation subject, @Nullable Control control) {
        Memory memory = new ExploredMemory(() -> requireNonNull(machine), true);
        if (subject == Implementation.TWIN) {
            this.calls = null;
            this.platform = Platform.twinOn(memory, control);
        } else {
            Sources runtime = RuntimeSources.explored(control);
            Path soak =
                    NativeFiles.sources(List.of("kit/soak.c", "kit/ledger.h")).resolve("kit/soak.c");
            this.calls =
                    new ProbedCalls(ProbedLibrary.of(new Sources(Lists.plus(runtime.files(), soak), runtime.flags())));
            // The explorer stops an execution at the first access to freed memory, so no read is ever stale.
            this.platform = new Platform(CRuntime.in(calls), memory, Destructors.inC(calls::addressOf), false, () -> 0);
        }
    }

    Platform platform() {
        return platform;
    }

    /** Null for the twin. */
    @Nullable
    ProbedLibrary library() {
        return calls == null ? null : calls.library();
    }

    /** Starts again from nothing, as thread 0. */
    void restart(Machine setUp) {
        machine = setUp;
        if (calls != null) {
            calls.restart(setUp);
        }
    }

    void enter(int number, Machine running) {
        machine = running;
        if (calls != null) {
            calls.enter(number, running);
        }
    }
}
