package dev.reftorture.harness.explore;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.natives.CBindings;
import dev.reftorture.natives.CFunction;
import dev.reftorture.natives.CLibrary;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProcess;
import dev.reftorture.probe.ProbedProgram;
import dev.reftorture.probe.ProbedThread;
import dev.reftorture.scenarios.Subject;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The C runtime's source, compiled with the probe's hooks or for AArch64. */
final class ProbedRuntime implements ExploredRuntime {
    /** The kit's read of a payload word, which a scenario only records. */
    private static final String RECORDED_LOAD = "kit_load_relaxed";

    private record Running(ProbedProcess process, ProbedThread thread, Machine machine) {}

    private final ProbedLibrary library;
    private final Subject subject;
    private @Nullable Running running;

    ProbedRuntime(ProbedLibrary library) {
        this.library = library;
        this.subject = new Subject(
                CBindings.through(new Calls()),
                new ExploredMemory(() -> running().machine(), true));
    }

    @Override
    public Subject subject() {
        return subject;
    }

    @Override
    public void restart(Machine machine) {
        ProbedProcess process = library.start();
        running = new Running(process, process.thread(MAIN_THREAD, machine), machine);
        running.thread().runConstructors();
    }

    @Override
    public void enter(int thread, Machine machine) {
        ProbedProcess process = running().process();
        running = new Running(process, process.thread(thread, machine), machine);
    }

    @Override
    public Program programOf(List<String> actors, Supplier<Instance> instances) {
        return new CProgram(library, actors, instances, new OriNames(subject.binding()));
    }

    private Running running() {
        return Objects.requireNonNull(running);
    }

    private final class Calls implements CLibrary {
        @Override
        public long addressOf(String symbol) {
            return library.addressOf(symbol);
        }

        @Override
        public CFunction function(String symbol, Returns returns, int arguments) {
            long address = addressOf(symbol);
            long meaningfulBits = switch (returns) {
                case VOID -> 0;
                case BOOL -> 1;
                case WORD -> -1;
            };
            boolean branchedOn = returns != Returns.VOID && !symbol.equals(RECORDED_LOAD);
            return (first, second, third, fourth, fifth) -> {
                ProbedThread thread = running().thread();
                long result = thread.call(address, first, second, third, fourth, fifth);
                if (branchedOn) {
                    thread.branchOnResult();
                }
                return result & meaningfulBits;
            };
        }
    }

    private record CProgram(ProbedLibrary library, List<String> actors, Supplier<Instance> instances, OriNames names)
            implements ProbedProgram {
        @Override
        public Instance start() {
            return instances.get();
        }

        @Override
        public @Nullable String nameOf(long address, int size, @Nullable Block block) {
            return block == null ? ProbedProgram.super.nameOf(address, size, null) : names.ofWord(address, block);
        }

        @Override
        public String nameOf(Block block) {
            return names.ofBlock(block);
        }

        @Override
        public @Nullable String format(long value, int size) {
            String name = names.ofValue(value);
            return name != null ? name : ProbedProgram.super.format(value, size);
        }
    }
}
