package dev.reftorture.probe.cpu;

/**
 * A core's state as it enters a function, from which it can go on any number of times.
 *
 * @param call the instruction that made the call
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing writes the array, and nothing compares two of these.
public record Continuation(long[] registers, long pc, long call) {}
