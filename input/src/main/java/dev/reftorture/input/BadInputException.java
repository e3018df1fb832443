package dev.reftorture.input;

import java.nio.file.Path;

/** Input that is refused. The message is the place and the cause, and is all that the user sees. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A cause may quote the input, of which one word can be as long as the file. */
    private static final int LONGEST_CAUSE = 400;

    public BadInputException(Path file, String cause) {
        this(file.toString(), cause);
    }

    /** The place is a file's name, and after it any line and column, as a compiler prints them. */
    public BadInputException(String place, String cause) {
        super(place + ": " + shortened(cause));
    }

    private static String shortened(String cause) {
        int kept = LONGEST_CAUSE / 2;
        return cause.length() <= LONGEST_CAUSE
                ? cause
                : cause.substring(0, kept) + " ... " + cause.substring(cause.length() - kept);
    }
}
