package dev.reftorture.bytecode;

import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A program whose threads are interpreted. */
public interface JavaProgram extends Program {
    JavaCode code();

    Model model();

    /** The same threads. */
    JavaProgram with(JavaCode code, Model model);

    /** The number is an actor's, or one of those that {@link JavaThread} has for the other phases. */
    default JavaThread thread(int number, Machine machine, JavaThread.Callbacks callbacks) {
        if (number == JavaThread.SET_UP) {
            code().vm().startRun();
        }
        return new JavaThread(code().vm(), number, new JavaThread.Host(machine, model(), callbacks));
    }

    @Override
    default Program compiledFor(Model other) {
        return other == model() ? this : with(code(), other);
    }

    @Override
    default Optional<Program> coldStart(boolean evenIfAlike) {
        return code().coldStart(evenIfAlike).map(cold -> with(cold, model()));
    }

    @Override
    default long initialWord(long address) {
        return code().vm().names.initialWord(address);
    }

    @Override
    default @Nullable String nameOf(long address, int size, @Nullable Block block) {
        return code().vm().names.location(address, size).orElse(null);
    }

    @Override
    default @Nullable String format(long address, long value, int size) {
        return code().vm().names.value(address, value, size).orElseGet(() -> format(value, size));
    }

    @Override
    default String nameOf(MemoryOrder order) {
        return switch (order) {
            case RELAXED -> "opaque";
            case SEQ_CST -> "volatile";
            default -> order.id();
        };
    }

    @Override
    default boolean isBookkeeping(long address) {
        return code().vm().names.isBookkeeping(address);
    }

    @Override
    default boolean hasSeqCstLocks() {
        return true;
    }

    @Override
    default boolean statesDependencies() {
        return model() == Model.ARMV8;
    }
}
