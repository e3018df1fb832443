package dev.reftorture.scenarios.soak.text;

/** Text that is no program. The message starts with the file and the line. */
public final class BadTextException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadTextException(String place, String problem) {
        super(place + ": " + problem);
    }
}
