package dev.reftorture.reports.json;

import dev.reftorture.input.BadInputException;

/** A file cannot be taken as results. The message names the file and the cause. */
public final class BadResultsException extends Exception {
    private static final long serialVersionUID = 1;

    BadResultsException(BadInputException refusal) {
        super(refusal.getMessage(), refusal);
    }
}
