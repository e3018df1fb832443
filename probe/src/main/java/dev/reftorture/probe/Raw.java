package dev.reftorture.probe;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

/** This process's memory and functions by bare address. Nothing here is an event. */
@SuppressWarnings("restricted")
final class Raw {
    private static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    /** One shape serves every call, because each new shape costs start-up time. */
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private Raw() {}

    static long read(long address, int size) {
        return switch (size) {
            case 1 -> Byte.toUnsignedLong(MEMORY.get(JAVA_BYTE, address));
            case 2 -> Short.toUnsignedLong(MEMORY.get(JAVA_SHORT_UNALIGNED, address));
            case 4 -> Integer.toUnsignedLong(MEMORY.get(JAVA_INT_UNALIGNED, address));
            default -> word(address);
        };
    }

    static void write(long address, int size, long value) {
        switch (size) {
            case 1 -> MEMORY.set(JAVA_BYTE, address, (byte) value);
            case 2 -> MEMORY.set(JAVA_SHORT_UNALIGNED, address, (short) value);
            case 4 -> MEMORY.set(JAVA_INT_UNALIGNED, address, (int) value);
            default -> MEMORY.set(JAVA_LONG_UNALIGNED, address, value);
        }
    }

    static long word(long address) {
        return MEMORY.get(JAVA_LONG_UNALIGNED, address);
    }

    static MemorySegment bytes(long address, long count) {
        return MEMORY.asSlice(address, count);
    }

    static String string(long address) {
        return MEMORY.getString(address);
    }

    /** The address of a copy that is never freed. */
    static long constant(String text) {
        return Arena.global().allocateFrom(text).address();
    }

    static long call(long function, long a, long b, long c) {
        return call(function, a, b, c, 0, 0, 0);
    }

    static long call(long function, long a, long b, long c, long d, long e, long f) {
        try {
            return (long) CALL.invokeExact(MemorySegment.ofAddress(function), a, b, c, d, e, f);
        } catch (RuntimeException | Error problem) {
            throw problem;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static long callLibc(String name, long... arguments) {
        long[] all = Arrays.copyOf(arguments, 6);
        long function = Linker.nativeLinker().defaultLookup().findOrThrow(name).address();
        return call(function, all[0], all[1], all[2], all[3], all[4], all[5]);
    }
}
