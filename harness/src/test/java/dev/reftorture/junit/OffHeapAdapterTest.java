package dev.reftorture.junit;

import static dev.reftorture.junit.SideTableAdapterTest.modelChecked;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.AssertionFailedError;

class OffHeapAdapterTest {
    static Stream<Arguments> countsOffTheHeap() {
        return Stream.of(
                Arguments.of(InMemory.InABuffer.class, "DirectByteBuffer.getInt"),
                Arguments.of(InMemory.BehindAVarHandle.class, "VarHandle.getVolatile"),
                Arguments.of(InMemory.BehindMethodReferences.class, "ByteBuffer.getInt"),
                Arguments.of(InMemory.BehindMethodHandles.class, "reflective"));
    }

    @ParameterizedTest
    @MethodSource("countsOffTheHeap")
    void aCountOffTheHeapIsNotRun(Class<? extends InMemory> adapter, String use) {
        assertThat(modelChecked(adapter))
                .isInstanceOf(InconclusiveException.class)
                .hasMessageContainingAll("NOT RUN", use);
    }

    @Test
    void aCountOnTheHeapPassesThoughItsBytesAreNot() {
        assertThat(modelChecked(InMemory.BesideABuffer.class)).isNull();
    }

    @Test
    void threadsSwitchBeforeAnAtomicsUpdate() {
        assertThat(modelChecked(InMemory.InTwoUpdates.class))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContaining("updateAndGet");
    }
}
