package dev.reftorture.junit;

/** A scenario has no answer: a bound was hit, the engine could not see, or the run was lost. That is never a pass. */
public final class InconclusiveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    InconclusiveException(String message) {
        super(message, null, false, false);
    }
}
