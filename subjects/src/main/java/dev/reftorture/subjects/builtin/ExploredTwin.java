package dev.reftorture.subjects.builtin;

import dev.reftorture.aarch64.Build;
import dev.reftorture.api.Memory;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.Subject;
import dev.reftorture.subjects.memory.ExploredMemory;
import dev.reftorture.twin.Twin;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The twin on the explorer's memory. */
final class ExploredTwin implements ExploredRuntime {
    private final Subject subject;
    private final @Nullable HotSpotMemory onArm;
    private @Nullable Machine current;

    /** With no build, each access has the order that the twin names. */
    ExploredTwin(@Nullable Control control, @Nullable Build build) {
        ExploredMemory named = new ExploredMemory(() -> Objects.requireNonNull(current), true);
        onArm = build == null ? null : new HotSpotMemory(named, build);
        Memory memory = onArm == null ? named : onArm;
        this.subject = new Subject(Twin.forTests(memory, control), memory);
    }

    @Override
    public Subject subject() {
        return subject;
    }

    @Override
    public void restart(Machine machine) {
        current = machine;
        if (onArm != null) {
            onArm.restart();
        }
    }

    @Override
    public void enter(int thread, Machine machine) {
        current = machine;
    }

    @Override
    public Program programOf(List<String> actors, Supplier<Instance> instances) {
        return new TwinProgram(actors, instances, new OriNames(subject.binding()), onArm != null);
    }

    private record TwinProgram(
            List<String> actors, Supplier<Instance> instances, OriNames names, boolean statesDependencies)
            implements Program {
        @Override
        public Instance start() {
            return instances.get();
        }

        @Override
        public @Nullable String nameOf(long address, int size, @Nullable Block block) {
            return block == null ? null : names.ofWord(address, block);
        }

        @Override
        public String nameOf(Block block) {
            return names.ofBlock(block);
        }

        @Override
        public @Nullable String format(long value, int size) {
            return names.ofValue(value);
        }
    }
}
