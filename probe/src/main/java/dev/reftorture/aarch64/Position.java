package dev.reftorture.aarch64;

import dev.reftorture.probe.cpu.Continuation;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A core before the instruction at {@code pc}.
 *
 * @param previous the instruction that led there
 * @param core what it keeps besides its registers, or null where that stays as it is
 */
record Position(
        Registers registers,
        long pc,
        long previous,
        @Nullable EmulatedCore core) implements Continuation {
    @Override
    public LongStream values() {
        return Arrays.stream(registers.values);
    }
}
