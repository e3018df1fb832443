package dev.reftorture.harness.soak;

import static java.util.Objects.requireNonNull;

import dev.reftorture.api.Memory;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.harness.explore.ExploredMemory;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.natives.CFunction;
import dev.reftorture.natives.CLibrary;
import dev.reftorture.natives.CRuntime;
import dev.reftorture.natives.NativeFiles;
import dev.reftorture.natives.RuntimeSources;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedThread;
import dev.reftorture.probe.compile.Sources;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.soak.ir.Lists;
import dev.reftorture.scenarios.soak.run.Destructors;
import dev.reftorture.scenarios.soak.run.Platform;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The twin or the probed C runtime, with the soak's destructors, acting as whichever thread the explorer runs. */
final class ExploredPlatform {
    private final @Nullable ProbedLibrary library;
    private final Platform platform;
    private @Nullable Machine machine;
    private @Nullable ProbedProcess process;
    private @Nullable ProbedThread thread;

    ExploredPlatform(SubjectName subject, @Nullable Control control) {
        Memory memory = new ExploredMemory(() -> requireNonNull(machine), true);
        if (subject == SubjectName.JAVA) {
            this.library = null;
            this.platform = Platform.twinOn(memory, control);
        } else {
            Sources runtime = RuntimeSources.explored(control);
            Path soak =
                    NativeFiles.sources(List.of("kit/soak.c", "kit/ledger.h")).resolve("kit/soak.c");
            this.library = ProbedLibrary.of(new Sources(Lists.plus(runtime.files(), soak), runtime.flags()));
            // The explorer stops an execution at the first access to freed memory, so no read is ever stale.
            this.platform = new Platform(
                    CRuntime.in(new Calls(library)), memory, Destructors.inC(library::addressOf), false, () -> 0);
        }
    }

    Platform platform() {
        return platform;
    }

    /** Null for the twin. */
    @Nullable
    ProbedLibrary library() {
        return library;
    }

    /** Starts again from nothing, as thread 0. */
    void restart(Machine setUp) {
        process = library == null ? null : library.start();
        enter(0, setUp);
        if (thread != null) {
            thread.runConstructors();
        }
    }

    void enter(int number, Machine running) {
        machine = running;
        thread = process == null ? null : process.thread(number, running);
    }

    private final class Calls implements CLibrary {
        private final ProbedLibrary symbols;

        Calls(ProbedLibrary symbols) {
            this.symbols = symbols;
        }

        @Override
        public long addressOf(String symbol) {
            return symbols.addressOf(symbol);
        }

        @Override
        public CFunction function(String symbol, Returns returns, int arguments) {
            long address = addressOf(symbol);
            long mask = returns == Returns.BOOL ? 1 : -1;
            return (a, b, c, d, e) -> requireNonNull(thread).call(address, a, b, c, d, e) & mask;
        }
    }
}
