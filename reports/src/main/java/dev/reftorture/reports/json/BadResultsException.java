package dev.reftorture.reports.json;

import java.nio.file.Path;

/** A file cannot be taken as results. The message names the file and the cause. */
public final class BadResultsException extends Exception {
    private static final long serialVersionUID = 1;

    BadResultsException(Path file, String cause) {
        super(file + ": " + cause);
    }
}
