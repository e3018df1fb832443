package dev.reftorture.subjects.nativecode;

import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedThread;
import dev.reftorture.scenarios.contract.Adapter;
import dev.reftorture.scenarios.contract.AdapterHost;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Payload;
import dev.reftorture.scenarios.contract.ThreadName;
import dev.reftorture.scenarios.contract.Violation;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One phase of a scenario on probed code. The payload's accesses go straight to the machine. */
final class ProbedHost implements AdapterHost<Long> {

    private final NativeProgram program;
    private final ProbedProcess process;
    private final Machine machine;

    /** While the destructor runs, the call of {@code torture_destroyed}. */
    private Supplier<Site> site = ProbedHost::inTheScenario;

    private @Nullable ProbedThread running;

    ProbedHost(NativeProgram program, ProbedProcess process, Machine machine) {
        this.program = program;
        this.process = process;
        this.machine = machine;
    }

    @Override
    public Adapter<Long> adapterFor(ThreadName thread, Consumer<Payload> destroyed) {
        running = process.thread(thread.number(), machine, (_, payload, call) -> {
            site = call;
            destroyed.accept(words(payload));
            site = ProbedHost::inTheScenario;
            return 0;
        });
        return new Probed(running);
    }

    @Override
    public void violated(Violation violation, String sentence) {
        machine.raise(violation.id(), sentence, site);
    }

    @Override
    public void note(String text) {
        machine.note(text, site);
    }

    @Override
    public long instructions() {
        return running == null ? 0 : running.instructions();
    }

    private static Site inTheScenario() {
        return SourceLine.NONE;
    }

    private Payload words(long address) {
        process.requireShared(address, "the payload", machine, site);

        ProbedThread thread = Objects.requireNonNull(running);
        return program.payloadAt(
                address, machine, () -> site.get(), writes -> thread.beforeAccess(address, Long.BYTES, writes));
    }

    private final class Probed extends FunctionAdapter {
        private final ProbedThread thread;

        Probed(ProbedThread thread) {
            this.thread = thread;
        }

        @Override
        long invoke(Operation operation, long first, long second) {
            if (operation == Operation.RETAIN && !program.countsRetains()) {
                return first;
            }
            OptionalLong function = program.library().find(operation.function());
            long result = function.isPresent() ? thread.call(function.getAsLong(), first, second) : 0;
            if (operation.hasResult()) {
                thread.branchOnResult();
            } else if (operation == Operation.MAKE_IMMORTAL) {
                // It is the first object, so every block so far is a part of it.
                process.blocks().forEach(machine::exemptFromLeaks);
            }
            return result;
        }

        @Override
        Payload payloadAt(long address) {
            return words(address);
        }

        @Override
        public void endThread() {
            thread.exit();
        }
    }
}
