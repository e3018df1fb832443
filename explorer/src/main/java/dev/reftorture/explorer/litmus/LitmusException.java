package dev.reftorture.explorer.litmus;

import dev.reftorture.input.BadInputException;

/** What is wrong at one line of a litmus test. The parsers do not know the name of its file. */
final class LitmusException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    LitmusException(int line, String message) {
        super(message);
        this.line = line;
    }

    BadInputException in(String file) {
        return new BadInputException(file + ":" + line, String.valueOf(getMessage()));
    }
}
