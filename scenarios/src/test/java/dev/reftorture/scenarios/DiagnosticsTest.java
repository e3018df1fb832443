package dev.reftorture.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.Order;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.twin.memory.NativeMemory;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The environment is read once, and a leak ends the process, so each case is a child JVM. */
@ParameterizedClass
@MethodSource(Builds.SUBJECTS)
class DiagnosticsTest {
    private static final String TRACE_OF_A_LIFE = """
            [RC] alloc   #1  size=48   count=1
            [RC] inc     #1  count=1->2
            [RC] dec     #1  count=2->1
            [RC] realloc #1  size=48->96  moved to #2
            [RC] dec     #2  count=1->0  (dropping)
            [RC] free    #2  size=96
            [RC] alloc   #3  size=8   count=1
            [RC] inc     #3  count=immortal
            [RC] dec     #3  count=immortal
            [RC] free    #3  size=8
            """;

    enum Program {
        LIFE,
        LEAK,
        USE_AFTER_FREE
    }

    private final HardwareSubject subject;

    @TempDir
    Path folder;

    DiagnosticsTest(HardwareSubject subject) {
        this.subject = subject;
    }

    @Test
    void tracingPrintsALineForEachEventAndACleanExitIsLeftAlone() throws Exception {
        assertThat(run(Program.LIFE, false, Map.of("ORI_TRACE_RC", "1", "ORI_CHECK_LEAKS", "1")))
                .isEqualTo(new ChildJvm(0, TRACE_OF_A_LIFE));
    }

    @Test
    void verboseAddsABacktraceToEachLineAndTheDebugBuildAcceptsASoundProgram() throws Exception {
        ChildJvm child =
                run(Program.LIFE, true, Map.of("ORI_TRACE_RC", "verbose", "ORI_CHECK_LEAKS", "1", "ORI_RT_DEBUG", "1"));
        assertThat(child.exitCode()).isZero();
        assertThat(child.errors().split("\\[RC] ", -1))
                .filteredOn(entry -> !entry.isEmpty())
                .hasSize(10)
                .allMatch(entry -> entry.contains("\n     at "));
        assertThat(child.errors()).containsPattern("at .*(libori_debug|TwinRuntime.inc)");
    }

    @Test
    void anyOtherValueTurnsNothingOn() throws Exception {
        assertThat(run(Program.LEAK, true, Map.of("ORI_TRACE_RC", "0", "ORI_CHECK_LEAKS", "")))
                .isEqualTo(new ChildJvm(0, ""));
    }

    @Test
    void aLeakIsCountedAndGivesTwo() throws Exception {
        assertThat(run(Program.LEAK, false, Map.of("ORI_CHECK_LEAKS", "1")))
                .isEqualTo(new ChildJvm(2, "ori: leak: 2 live objects at exit\n"));
    }

    @Test
    void theDebugBuildListsEachLeak() throws Exception {
        ChildJvm child = run(Program.LEAK, true, Map.of("ORI_CHECK_LEAKS", "1", "ORI_TRACE_RC", "1"));
        assertThat(child.exitCode()).isEqualTo(2);
        assertThat(child.errors().lines().filter(line -> line.startsWith("ori: ")))
                .containsExactlyInAnyOrder(
                        "ori: leak: 2 live objects at exit",
                        "ori: leak: #1  size=48  align=16",
                        "ori: leak: #3  size=100  align=32");
    }

    @Test
    void theDebugBuildStopsAUseOfAFreedObjectEvenAfterAnotherAllocation() throws Exception {
        assertThat(run(Program.USE_AFTER_FREE, true, Map.of("ORI_RT_DEBUG", "1")))
                .isEqualTo(new ChildJvm(134, "ori: fatal: use of the freed object #1\n"));
    }

    private ChildJvm run(Program program, boolean debug, Map<String, String> variables) throws Exception {
        ChildJvm child =
                ChildJvm.run(folder, variables, Child.class, subject.name(), program.name(), String.valueOf(debug));
        return new ChildJvm(child.exitCode(), ChildJvm.numberObjects(child.errors()));
    }

    static final class Child {
        private Child() {}

        public static void main(String[] args) {
            OriRuntime runtime = Builds.shipping(HardwareSubject.valueOf(args[0]), Boolean.parseBoolean(args[2]));
            long object = runtime.alloc(48, 16);
            switch (Program.valueOf(args[1])) {
                case LIFE -> {
                    runtime.inc(object);
                    runtime.dec(object, 0);
                    runtime.dec(runtime.realloc(object, 48, 96, 16), 0);
                    long immortal = runtime.alloc(8, 8);
                    new NativeMemory().store(immortal + Header.STRONG_COUNT, Header.IMMORTAL, Order.RELAXED);
                    runtime.inc(immortal);
                    runtime.dec(immortal, 0);
                    runtime.free(immortal, 8, 8);
                }
                case LEAK -> {
                    runtime.realloc(runtime.alloc(5, 32), 5, 100, 32);
                    runtime.dec(runtime.alloc(7, 8), 0);
                }
                case USE_AFTER_FREE -> {
                    runtime.dec(object, 0);
                    runtime.alloc(48, 16);
                    runtime.inc(object);
                }
            }
        }
    }
}
