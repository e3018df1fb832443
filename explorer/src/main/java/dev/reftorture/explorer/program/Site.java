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
}
