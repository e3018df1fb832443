package dev.reftorture.reports.history;

/**
 * A folder of a history that could not be read.
 *
 * @param cause starts with the file or folder, as a path within the history
 */
public record SkippedNight(String folder, String cause) {}
