package dev.reftorture.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OffHeapTest {
    static class Library {
        static final IntUnaryOperator ADD = Library::add;

        static native int add(int change);
    }

    static final class Subclass extends Library {}

    static final class ByName {
        static final String UNSAFE = "sun.misc.Unsafe";
    }

    private static Optional<String> touched(Class<?> root, String owner, String method) {
        return OffHeap.touchedBy(root, List.of(new Call(owner, method)));
    }

    @ParameterizedTest
    @CsvSource({
        "java.nio.DirectByteBuffer, putInt, true",
        "java.nio.HeapIntBuffer, get, true",
        "java.nio.DirectByteBuffer, capacity, false",
        "jdk.internal.foreign.NativeMemorySegmentImpl, set, true",
        "jdk.internal.foreign.NativeMemorySegmentImpl, byteSize, false",
        "java.lang.invoke.SegmentVarHandle, getAndAdd, true",
        "java.lang.invoke.VarHandleByteArrayAsInts.ByteBufferHandle, getAndBitwiseOr, true",
        "java.lang.invoke.VarHandleInts.FieldInstanceReadWrite, getAndBitwiseOr, false",
        "java.lang.invoke.VarHandle, acquireFence, false",
        "sun.misc.Unsafe, copyMemory, true",
        "sun.misc.Unsafe, freeMemory, false",
        "com.sun.jna.Memory, getInt, true",
        "it.unimi.dsi.fastutil.objects.Reference2IntOpenHashMap, addTo, true",
        "java.util.HashMap, get, false"
    })
    void onlyAnAccessToTheContentsIsATouch(String owner, String method, boolean touches) {
        assertThat(touched(Call.class, owner, method).isPresent()).isEqualTo(touches);
    }

    @Test
    void aNativeMethodCountsOnlyOnceItIsCalled() {
        assertThat(touched(Library.class, "java.util.concurrent.atomic.LongAdder", "add"))
                .isEmpty();
        assertThat(touched(Call.class, Subclass.class.getCanonicalName(), "add"))
                .hasValue("the code calls the native method OffHeapTest.Library.add");
        assertThat(touched(Library.class, IntUnaryOperator.class.getName(), "applyAsInt"))
                .hasValue("the code calls a reference to OffHeapTest.Library.add");
    }

    @Test
    void aReflectiveCallCountsIfAnyClassCouldLeaveTheHeap() {
        assertThat(touched(Library.class, "java.lang.reflect.Method", "invoke")).isPresent();
        assertThat(touched(ByName.class, "java.lang.invoke.DirectMethodHandle", "invokeExact"))
                .isPresent();
        assertThat(touched(Call.class, "java.lang.reflect.Method", "invoke")).isEmpty();
    }
}
