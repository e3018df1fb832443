package dev.reftorture.probe.compile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssemblyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bl __tsan_atomic64_load; mov x8, #1; ldar xzr, [x20]       | false
            bl __tsan_atomic8_load; ldarb w8, [x20]                    | false
            ldar x8, [x20]                                             | true
            bl __tsan_atomic64_load; ldar xzr, [x20]; ldar x8, [x21]   | true
            bl __tsan_atomic64_load; bl other; ldar x8, [x20]          | true
            bl __tsan_atomic64_load; ret; ldar x8, [x20]               | true
            bl __tsan_atomic64_load; ldaxr x8, [x20]                   | true
            """)
    void onlyTheLoadThatAHookHasJustAnnouncedIsNoBlindSpot(String instructions, boolean marked) {
        Assembly assembly = new Assembly((" " + instructions).replace(';', '\n'));
        assertThat(assembly.withBlindSpotsMarked().text().contains(ProbedBinary.INTRINSIC))
                .isEqualTo(marked);
    }
}
