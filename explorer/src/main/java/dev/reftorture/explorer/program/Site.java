package dev.reftorture.explorer.program;

/**
 * A place in the code under test. Implementations define {@code equals} and {@code hashCode}, as a record does: equal
 * sites are one site to loop detection, to spurious failures and to replaced orders.
 */
public interface Site {
    /** Where this is in the source. Asked only for failures, so it may be slow. */
    SourceLine source();

    /** False inside the model of a library call, whose orders cannot be replaced. */
    default boolean hasOwnOrders() {
        return true;
    }

    /** Whether a failure here ends a wait for no reason. An execution has at most one such. */
    default boolean isSpuriousWake() {
        return false;
    }

    default Access access() {
        return Access.BY_THE_LANGUAGE;
    }

    /** What makes an access here, which decides whether it can race. */
    enum Access {
        BY_THE_LANGUAGE,
        /** C's {@code volatile}. */
        VOLATILE,
        /** A plain access by the language's run-time library or to its variables, which may be an atomic in its source. */
        RUNTIME,
        /** An instruction whose source is not there, and whose order is the processor's. */
        MACHINE_CODE;

        /** Whether only the missing source could make the two a race. */
        public boolean excuses(Access other) {
            return this == MACHINE_CODE
                    ? other == VOLATILE || other == RUNTIME
                    : other == MACHINE_CODE && this != BY_THE_LANGUAGE;
        }
    }

    /** Whether this is a language's own record of its threads, which says nothing even where it is atomic. */
    default boolean isHousekeeping() {
        return false;
    }

    /** Where in a library the order is written, as {@code file:line}. Empty if it is at {@link #source}, for its author to change. */
    default String orderAt() {
        return "";
    }

    /** Whether this is inside a library that the author's line calls, so that its plain accesses say little. */
    default boolean isIncidental() {
        return false;
    }
}
