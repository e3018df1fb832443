package dev.reftorture.probe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.result.Replay;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.explorer.trace.TraceTable;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The probe in a process where all its usual addresses are in use. */
class PlacementTest {
    private static final long USUAL_HEAP = 0x20_0000_0000L;
    private static final long PAST_USUAL_ADDRESSES = 0x70_0000_0000L;
    private static final long STEP = 16 << 20;
    private static final int PRIVATE_ANONYMOUS_NOT_REPLACING = 0x104022;

    @ParameterizedTest
    @EnumSource(names = {"GCC", "MACHINE_CODE"})
    void aFailureHasTheSameScheduleAndTextAndReplays(FrontEnd frontEnd) throws Exception {
        Failure failure = failure(program(frontEnd));
        assertThat(failure.schedule().cells()).hasSize(3).anyMatch(cell -> cell.address() >> 32 == USUAL_HEAP >> 32);

        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Crowded.class.getName(),
                        frontEnd.name())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8)).isEqualTo(describe(failure));
        assertThat(child.waitFor()).isZero();
    }

    /** Takes the addresses before the probe can, and prints what a replay of the failure then gives. */
    static final class Crowded {
        private Crowded() {}

        public static void main(String[] arguments) {
            for (long address = USUAL_HEAP; address < PAST_USUAL_ADDRESSES; address += STEP) {
                Raw.callLibc("mmap", address, STEP, 0, PRIVATE_ANONYMOUS_NOT_REPLACING, -1, 0);
            }
            Threads program = program(FrontEnd.valueOf(arguments[0]));
            assertThat(program.library().displacements.moved()).hasSize(5);
            Replay replay = Explorer.replay(
                    program, Model.ARMV8, Options.DEFAULT, failure(program).schedule());
            System.out.print(replay instanceof Replay.Reproduced(Failure again) ? describe(again) : replay);
        }
    }

    private static Threads program(FrontEnd frontEnd) {
        return new Threads(frontEnd.load("addresses.c"), List.of("fail"), false);
    }

    private static Failure failure(Threads program) {
        return Explorer.explore(program, Model.ARMV8, Options.DEFAULT)
                .failures()
                .getFirst();
    }

    private static String describe(Failure failure) {
        return String.join("\n", TraceTable.of(failure.trace())) + "\n" + failure.schedule();
    }
}
