package dev.reftorture.explorer.program;

/**
 * Unwinds the code under test when the explorer has learnt its next event. Let it propagate out of the {@link Instance}
 * method. Native code that cannot be unwound catches it at the boundary, leaves by other means and throws it again. The
 * machine throws it again on every later call, so a {@code finally} block adds no event.
 */
public final class Stop extends Error {
    private static final long serialVersionUID = 1;

    public Stop() {
        super(null, null, false, false);
    }
}
