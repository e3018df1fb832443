package dev.reftorture.scenarios;

import static dev.reftorture.scenarios.HardwareSubject.C_FFM;
import static dev.reftorture.scenarios.HardwareSubject.C_JNA;
import static dev.reftorture.scenarios.HardwareSubject.JAVA;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Control;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * The twin is a twin: for each seed, {@link RandomProgram} gives the same results, header bytes and trace lines on C
 * and on Java. Tracing is read from the environment, so the programs run in a child JVM.
 */
class TwinEquivalenceTest {
    private static final int SEEDS = 150;
    private static final int SEEDS_OF_A_VARIANT = 25;
    private static final int LINES_OF_CONTEXT = 8;
    private static final String HEADING = "=== ";
    private static final List<Control> BROKEN = List.of(
            Control.COPY_WITHOUT_RETAIN,
            Control.COPY_LOSES_ELEM_DEC,
            Control.SLICE_OWN_RANGE,
            Control.CLEANS_TOMBSTONES,
            Control.RELEASE_BEFORE_RETAIN,
            Control.NULL_OVERWRITES);

    private static final Map<String, List<String>> TRANSCRIPTS = new HashMap<>();

    @BeforeAll
    static void runEveryProgram(@TempDir Path folder) throws Exception {
        ChildJvm child = ChildJvm.run(folder, Map.of("ORI_TRACE_RC", "1"), Child.class);
        assertThat(child.exitCode())
                .as(() -> child.errors().substring(Math.max(0, child.errors().length() - 2000)))
                .isZero();
        Arrays.stream(child.errors().split(HEADING, -1)).skip(1).forEach(section -> {
            List<String> lines = ChildJvm.numberObjects(section).lines().toList();
            TRANSCRIPTS.put(lines.getFirst(), lines.subList(1, lines.size()));
        });
    }

    @Test
    void theTwinDoesWhatCDoes() {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertSame(transcript(JAVA, null, seed), transcript(C_FFM, null, seed), seed);
        }
    }

    @Test
    void soDoJnaAndBothSingleThreadedBuilds() {
        for (int seed = 0; seed < SEEDS_OF_A_VARIANT; seed++) {
            assertSame(transcript(C_JNA, null, seed), transcript(C_FFM, null, seed), seed);
            assertSame(transcript(C_FFM, Control.SINGLE_THREADED, seed), transcript(C_FFM, null, seed), seed);
            assertSame(transcript(JAVA, Control.SINGLE_THREADED, seed), transcript(C_FFM, null, seed), seed);
        }
    }

    @ParameterizedTest
    @FieldSource("BROKEN")
    void aBrokenTwinDiffersFromCAndMatchesTheSameControlInC(Control control) {
        assertThat(IntStream.range(0, SEEDS_OF_A_VARIANT))
                .anyMatch(seed -> !transcript(JAVA, control, seed).equals(transcript(C_FFM, null, seed)));
        for (int seed = 0; seed < SEEDS_OF_A_VARIANT; seed++) {
            assertSame(transcript(JAVA, control, seed), transcript(C_FFM, control, seed), seed);
        }
    }

    @Test
    void theProgramsReachEveryOperationAndEveryKindOfTraceLine() {
        String all = String.join(
                "\n",
                IntStream.range(0, SEEDS)
                        .mapToObj(seed -> String.join("\n", transcript(C_FFM, null, seed)))
                        .toList());
        assertThat(all)
                .contains(
                        "[RC] alloc",
                        "[RC] inc",
                        "(dropping)",
                        "[RC] realloc",
                        "[RC] free",
                        "count=immortal",
                        "fatals=1");
        assertThat(RandomProgram.Operation.values()).allMatch(operation -> all.contains("\n" + operation + " gave"));
    }

    private static void assertSame(List<String> actual, List<String> expected, int seed) {
        int same = Arrays.mismatch(actual.toArray(), expected.toArray());
        if (same >= 0) {
            assertThat(around(actual, same))
                    .as("seed %d, line %d", seed, same + 1)
                    .isEqualTo(around(expected, same));
        }
    }

    private static String around(List<String> lines, int index) {
        return String.join(
                "\n", lines.subList(Math.max(0, index - LINES_OF_CONTEXT), Math.min(lines.size(), index + 1)));
    }

    private static List<String> transcript(HardwareSubject subject, @Nullable Control variant, int seed) {
        return Objects.requireNonNull(TRANSCRIPTS.get(title(subject, variant, seed)));
    }

    private static String title(HardwareSubject subject, @Nullable Control variant, int seed) {
        return subject + " " + variant + " " + seed;
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            run(C_JNA, null, SEEDS_OF_A_VARIANT);
            List<Control> variants = new ArrayList<>(BROKEN);
            variants.add(Control.SINGLE_THREADED);
            for (HardwareSubject subject : List.of(C_FFM, JAVA)) {
                run(subject, null, SEEDS);
                variants.forEach(variant -> run(subject, variant, SEEDS_OF_A_VARIANT));
            }
        }

        private static void run(HardwareSubject name, @Nullable Control variant, int seeds) {
            Subject subject = name.open(variant);
            for (int seed = 0; seed < seeds; seed++) {
                System.err.println(HEADING + title(name, variant, seed));
                new RandomProgram(subject, seed).run(System.err);
            }
        }
    }
}
