package dev.reftorture.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.Order;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.twin.memory.NativeMemory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The builds that ship end the process, so each case is a child JVM. */
class FatalErrorTest {
    enum Misuse {
        INCREMENT_TO_IMMORTAL("increment overflows the count"),
        DECREMENT_OF_ZERO("decrement of a count that is not positive"),
        BUFFER_DECREMENT_OF_NEGATIVE("decrement of a count that is not positive"),
        OUT_OF_MEMORY("out of memory"),
        NEGATIVE_SIZE("negative size"),
        OVERFLOWING_SIZE("size overflows"),
        OVERFLOWING_LENGTH("size overflows"),
        ODD_ALIGNMENT("alignment is not a power of two"),
        WIDE_ALIGNMENT("alignment is above 32"),
        DROP_UNIQUE_OF_SLICE("drop_unique of a slice"),
        SET_BEYOND_THE_END("index is out of range"),
        LENGTH_ABOVE_CAPACITY("length is above the capacity");

        private final String cause;

        Misuse(String cause) {
            this.cause = cause;
        }
    }

    static Stream<Arguments> cases() {
        return Builds.subjects()
                .flatMap(subject -> Arrays.stream(Misuse.values()).map(misuse -> Arguments.of(subject, misuse)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void endsTheProcessAndNamesTheCause(HardwareSubject subject, Misuse misuse, @TempDir Path folder) throws Exception {
        ChildJvm child = ChildJvm.run(folder, Map.of(), Child.class, subject.name(), misuse.name());
        assertThat(child.errors()).contains("ori: fatal: " + misuse.cause);
        assertThat(child.exitCode()).isEqualTo(134);
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            OriRuntime runtime = Builds.shipping(HardwareSubject.valueOf(args[0]), false);
            switch (Misuse.valueOf(args[1])) {
                case INCREMENT_TO_IMMORTAL -> runtime.inc(withCount(runtime, Long.MAX_VALUE - 1));
                case DECREMENT_OF_ZERO -> runtime.dec(withCount(runtime, 0), 0);
                case BUFFER_DECREMENT_OF_NEGATIVE -> runtime.bufferDec(withCount(runtime, -1), 1, 1, 8, 0);
                case OUT_OF_MEMORY -> runtime.alloc(1L << 62, 8);
                case NEGATIVE_SIZE -> runtime.realloc(withCount(runtime, 1), 8, -1, 8);
                case OVERFLOWING_SIZE -> runtime.alloc(Long.MAX_VALUE - 8, 8);
                case OVERFLOWING_LENGTH -> runtime.bufferDec(withCount(runtime, 1), 1L << 61, 1L << 61, 8, 0);
                case ODD_ALIGNMENT -> runtime.alloc(8, 24);
                case WIDE_ALIGNMENT -> runtime.alloc(8, 64);
                case DROP_UNIQUE_OF_SLICE ->
                    runtime.bufferDropUnique(withCount(runtime, 1), 1, Header.sliceCap(0), 8, 0);
                case SET_BEYOND_THE_END -> setInListOfOne(runtime, 1, 1);
                case LENGTH_ABOVE_CAPACITY -> setInListOfOne(runtime, 2, 0);
            }
        }

        private static void setInListOfOne(OriRuntime runtime, long len, long index) {
            long list = runtime.alloc(ListValue.BYTES, 8);
            long type = runtime.alloc(ElementType.BYTES, 8);
            new ListValue(withCount(runtime, 1), len, 1).write(new NativeMemory(), list);
            new ElementType(8, 8, 0, 0).write(new NativeMemory(), type);
            runtime.collections().set(list, type, index, type);
        }

        private static long withCount(OriRuntime runtime, long count) {
            long object = runtime.alloc(8, 8);
            new NativeMemory().store(object + Header.STRONG_COUNT, count, Order.RELAXED);
            return object;
        }
    }
}
