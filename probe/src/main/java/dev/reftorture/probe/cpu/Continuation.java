package dev.reftorture.probe.cpu;

import java.util.stream.LongStream;

/** A core's state before an instruction, from which a core of the same kind can go on any number of times. */
public interface Continuation {
    LongStream values();
}
