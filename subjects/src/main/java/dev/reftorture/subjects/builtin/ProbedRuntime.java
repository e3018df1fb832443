package dev.reftorture.subjects.builtin;

import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.natives.CBindings;
import dev.reftorture.probe.ProbedLibrary;
import dev.reftorture.probe.ProbedProgram;
import dev.reftorture.scenarios.Subject;
import dev.reftorture.subjects.memory.ExploredMemory;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The C runtime's source, compiled with the probe's hooks or for AArch64. */
final class ProbedRuntime implements ExploredRuntime {
    private final ProbedCalls calls;
    private final Subject subject;
    private @Nullable Machine current;

    ProbedRuntime(ProbedLibrary library) {
        this.calls = new ProbedCalls(library);
        this.subject =
                new Subject(CBindings.through(calls), new ExploredMemory(() -> Objects.requireNonNull(current), true));
    }

    @Override
    public Subject subject() {
        return subject;
    }

    @Override
    public void restart(Machine machine) {
        current = machine;
        calls.restart(machine);
    }

    @Override
    public void enter(int thread, Machine machine) {
        current = machine;
        calls.enter(thread, machine);
    }

    @Override
    public Program programOf(List<String> actors, Supplier<Instance> instances) {
        return new CProgram(calls.library(), actors, instances, new OriNames(subject.binding()));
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
