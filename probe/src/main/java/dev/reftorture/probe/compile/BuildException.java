package dev.reftorture.probe.compile;

/** The sources cannot be compiled, linked or loaded. The message is for their author. */
public final class BuildException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BuildException(String message) {
        super(message);
    }

    public BuildException(String message, Throwable cause) {
        super(message, cause);
    }
}
