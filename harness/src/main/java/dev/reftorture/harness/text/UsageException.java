package dev.reftorture.harness.text;

/** Bad usage or bad input. The message is all that the user sees, and the exit code is 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }
}
