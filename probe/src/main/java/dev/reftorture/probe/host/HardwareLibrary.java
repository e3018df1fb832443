package dev.reftorture.probe.host;

import dev.reftorture.cache.NativeFiles;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.LongConsumer;

/** An adapter's library with no hooks, which runs on real threads and real memory. */
public final class HardwareLibrary {
    /** Defines {@code torture_destroyed}. */
    private static final SharedObject HARNESS = SharedObject.openForAll(NativeFiles.library("libadapter.so"));

    private final SharedObject loaded;

    /** Throws a {@code BuildException} if the library cannot be loaded. */
    public HardwareLibrary(Path file) {
        loaded = SharedObject.open(file);
    }

    /** Has {@code torture_destroyed} call this with the payload's address. It must not throw. */
    @SuppressWarnings("restricted")
    public static void onDestroyed(LongConsumer listener) {
        MethodHandle accept;
        try {
            accept = MethodHandles.publicLookup()
                    .findVirtual(LongConsumer.class, "accept", MethodType.methodType(void.class, long.class));
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
        long stub = Linker.nativeLinker()
                .upcallStub(accept.bindTo(listener), FunctionDescriptor.ofVoid(ValueLayout.JAVA_LONG), Arena.global())
                .address();
        Raw.write(HARNESS.find("reftorture_on_destroyed"), stub);
    }

    public OptionalLong find(String function) {
        long address = loaded.find(function);
        return address == 0 ? OptionalLong.empty() : OptionalLong.of(address);
    }

    public static long call(long function, long first, long second) {
        return Raw.call(function, first, second, 0);
    }

    public static long read(long address) {
        return Raw.word(address);
    }

    public static void write(long address, long value) {
        Raw.write(address, value);
    }
}
