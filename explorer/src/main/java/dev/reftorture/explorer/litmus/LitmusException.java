package dev.reftorture.explorer.litmus;

import java.nio.file.Path;

/** A litmus file that cannot be read or run. */
public final class LitmusException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    LitmusException(int line, String message) {
        super(message);
        this.line = line;
    }

    /** The message with its place, as a compiler prints it. */
    public String in(Path file) {
        return file + (line > 0 ? ":" + line : "") + ": " + getMessage();
    }
}
