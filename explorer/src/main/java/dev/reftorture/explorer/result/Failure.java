package dev.reftorture.explorer.result;

/**
 * A defect with an execution that shows it.
 *
 * @param sentence what went wrong, with the numbers of the trace's steps
 */
public record Failure(Defect defect, String sentence, Trace trace, Schedule schedule) {}
