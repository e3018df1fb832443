package dev.reftorture.explorer.program;

/**
 * How a compare-exchange went.
 *
 * @param seen the value that it read, which after a spurious failure is the expected one
 */
public record Exchange(boolean succeeded, long seen) {}
