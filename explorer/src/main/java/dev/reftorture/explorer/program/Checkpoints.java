package dev.reftorture.explorer.program;

import org.jspecify.annotations.Nullable;

/**
 * Lets a front end save an actor as it runs, so that a later run with the same first events can leave those out. A front
 * end that saves nothing is always run from its start.
 */
public interface Checkpoints {
    /** As a spacing. No run is so long, and it can still be multiplied. */
    long NEVER = 1L << 40;

    Checkpoints NONE = new Checkpoints() {
        @Override
        public @Nullable State start() {
            return null;
        }

        @Override
        public long spacing() {
            return NEVER;
        }

        @Override
        public void save(State state) {}
    };

    /** All that the front end knows of an actor. It never changes, and may be used many times. */
    interface State {}

    /** Where this run starts, or null for the actor's start. The machine is already as it was there. */
    @Nullable
    State start();

    /** The fewest instructions that are worth a checkpoint. */
    long spacing();

    /** Only between two calls of the machine. */
    void save(State state);
}
