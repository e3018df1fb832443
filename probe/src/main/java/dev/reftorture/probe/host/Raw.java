package dev.reftorture.probe.host;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;

/** This process's memory and functions by bare address. */
@SuppressWarnings("restricted")
public final class Raw {
    private static final int READ_WRITE_AND_RUN = 0x7;
    private static final int PRIVATE_AND_ANONYMOUS = 0x22;
    private static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    /** One shape serves every call, because each new shape costs start-up time. */
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private Raw() {}

    static void write(long address, long value) {
        MEMORY.set(JAVA_LONG_UNALIGNED, address, value);
    }

    static long word(long address) {
        return MEMORY.get(JAVA_LONG_UNALIGNED, address);
    }

    /** Fresh memory that can be written and then run. */
    public static MemorySegment mapExecutable(long bytes) {
        long address = callLibc("mmap", 0, bytes, READ_WRITE_AND_RUN, PRIVATE_AND_ANONYMOUS, -1, 0);
        if (address == -1) {
            throw new IllegalStateException("This process may not map memory for code.");
        }
        return MEMORY.asSlice(address, bytes);
    }

    static String string(long address) {
        return MEMORY.getString(address);
    }

    /** The address of a copy that is never freed. */
    static long constant(String text) {
        return Arena.global().allocateFrom(text).address();
    }

    public static long call(long function, long a, long b, long c) {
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
