package dev.reftorture.explorer.program;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program's code, on the thread that called the explorer. The explorer calls {@link #setUp}, then either one actor,
 * or every actor in turn and then {@link #finish}. So actors must share nothing but the machine, and each must do the
 * same whenever it reads the same values. An exception from the code is a fatal defect.
 */
public interface Instance {
    /** Happens before every actor. */
    void setUp(Machine machine);

    void actor(int index, Machine machine);

    /** Happens after every actor. Blocks that are still allocated when it returns are leaks. */
    Outcome finish(Machine machine);

    /**
     * Everything that {@link #finish} takes from an actor that has just returned, as a value with {@code equals}.
     * Executions that agree on these share one run of the final phase. Null means everything that the actor read.
     */
    default @Nullable Object resultOf(int actor) {
        return null;
    }

    /** Whether the call that the running thread is in may end the process. */
    default boolean mayAbort() {
        return false;
    }

    /** Asked after set-up: gives instances that are as this one is now, so that set-up need not be run again. */
    default Optional<Supplier<Instance>> snapshot() {
        return Optional.empty();
    }
}
