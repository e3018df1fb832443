package dev.reftorture.subjects.nativecode;

import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedThread;
import dev.reftorture.probe.cpu.Continuation;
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

    private record Saved(ProbedThread thread, Continuation rest, HostLog.@Nullable Entry log)
            implements Checkpoints.State {}

    private final NativeProgram program;
    private final ProbedProcess process;
    private final Machine machine;

    /** While the destructor runs, the call of {@code torture_destroyed}. */
    private Supplier<Site> site = ProbedHost::inTheScenario;

    private @Nullable ProbedThread running;
    private final HostLog log;

    /** Not null until the scenario is back in the call that this run starts in. The machine has had all events up to there. */
    private @Nullable Saved ahead;

    ProbedHost(NativeProgram program, ProbedProcess process, Machine machine) {
        this.program = program;
        this.process = process;
        this.machine = machine;
        ahead = machine.managed().checkpoints().start() instanceof Saved saved ? saved : null;
        log = new HostLog(ahead == null ? null : ahead.log);
    }

    @Override
    public Adapter<Long> adapterFor(ThreadName thread, Consumer<Payload> destroyed) {
        running = process.thread(thread.number(), machine, (_, payload, call) -> {
            site = call;
            destroyed.accept(words(log.add(payload, true)));
            site = ProbedHost::inTheScenario;
            return 0;
        });
        if (ahead != null) {
            running.continueFrom(ahead.thread);
        }
        return new Probed(running, destroyed);
    }

    @Override
    public void violated(Violation violation, String sentence) {
        if (ahead == null) {
            machine.raise(violation.id(), sentence, site);
        }
    }

    @Override
    public void note(String text) {
        if (ahead == null) {
            machine.note(text, site);
        }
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
        return new Logged(
                program.payloadAt(
                        address, machine, () -> site.get(), writes -> thread.beforeAccess(address, Long.BYTES, writes)),
                this);
    }

    private record Logged(Payload words, ProbedHost host) implements Payload {
        @Override
        public long read(int word) {
            return host.ahead == null
                    ? host.log.add(words.read(word), false)
                    : host.log.repeat().value();
        }

        @Override
        public void write(int word, long value) {
            if (host.ahead == null) {
                words.write(word, value);
            }
        }

        @Override
        public long address() {
            return words.address();
        }
    }

    private final class Probed extends FunctionAdapter {
        private final ProbedThread thread;
        private final Consumer<Payload> destroyed;

        Probed(ProbedThread thread, Consumer<Payload> destroyed) {
            this.thread = thread;
            this.destroyed = destroyed;
        }

        @Override
        long invoke(Operation operation, long first, long second) {
            if (operation == Operation.RETAIN && !program.countsRetains()) {
                return first;
            }
            while (log.hasMoreToRepeat()) {
                HostLog.Entry entry = log.repeat();
                if (!entry.destroys()) {
                    return entry.value();
                }
                destroyed.accept(words(entry.value()));
            }
            long result = thread.pauses.during(
                    () -> run(operation, first, second), (copy, rest) -> new Saved(copy, rest, log.latest()));
            if (operation.hasResult()) {
                thread.branchOnResult();
            } else if (operation == Operation.MAKE_IMMORTAL) {
                // It is the first object, so every block so far is a part of it.
                process.blocks().forEach(machine::exemptFromLeaks);
            }
            return log.add(result, false);
        }

        private long run(Operation operation, long first, long second) {
            Saved saved = ahead;
            if (saved != null) {
                ahead = null;
                return thread.resume(saved.rest);
            }
            OptionalLong function = program.library().find(operation.function());
            return function.isPresent() ? thread.call(function.getAsLong(), first, second) : 0;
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
