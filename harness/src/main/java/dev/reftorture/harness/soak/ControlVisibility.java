package dev.reftorture.harness.soak;

import dev.reftorture.runtime.Control;

/** What it takes for generated programs to show one of the runtime's controls. docs/running.md gives the reasons. */
enum ControlVisibility {
    /** It fails on one thread. */
    ANY_RUN,
    /** Two threads must meet at a count, which stress brings about within seconds. */
    COLLISION,
    /** It needs a weak memory model, or a collision too rare to wait for. */
    EXPLORER,
    /** No program does what it breaks. */
    NONE;

    /** A control that is not named here must be caught everywhere, so a new one cannot go untried. */
    static ControlVisibility of(Control control) {
        return switch (control) {
            case NON_ATOMIC_INCREMENT, NON_ATOMIC_DECREMENT, SINGLE_THREADED -> COLLISION;
            case SECOND_READ, IMMORTAL_UNDO, RELAXED_DECREMENT, NO_ACQUIRE_FENCE, RELAXED_UNIQUE -> EXPLORER;
            case PLAIN_STORE, CHECK_THEN_STORE, CLEANS_TOMBSTONES, RELEASE_BEFORE_RETAIN -> NONE;
            default -> ANY_RUN;
        };
    }

    boolean showsIn(SoakTarget target) {
        return this != NONE && (this != EXPLORER || target.isExplored());
    }
}
