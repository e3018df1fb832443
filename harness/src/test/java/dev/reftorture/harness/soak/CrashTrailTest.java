package dev.reftorture.harness.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Status;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.text.Printer;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashTrailTest {
    private static final SoakCell CELL = new SoakCell(Lane.C_FFM, null, null);
    private static final long SEED = 3;

    @Test
    void aProgramThatCrashesItsProcessIsFoundShrunkAndSaved(@TempDir Path out) throws InterruptedException {
        CrashTrail trail = new CrashTrail(CELL, SEED, _ -> crashingOn(CrashTrailTest::hasAnImmortal));
        CrashTrail.Culprit culprit = trail.follow(0, Duration.ofMinutes(5)).orElseThrow();
        assertThat(culprit.sample().program().size()).isLessThanOrEqualTo(4);
        assertThat(Lane.C_FFM.generator().generate(SEED, culprit.provenance().number()))
                .matches(CrashTrailTest::hasAnImmortal);

        SoakBoard board = new SoakBoard(List.of(CELL), ThisHost.describe());
        board.recordCrash(CELL, culprit, out);
        Cell cell = board.judged().getFirst();
        assertThat(cell.status()).isEqualTo(Status.DEFECT);
        assertThat(cell.failure().trace()).contains("crashes its process", "SIGSEGV", "Shrunk from program");
        Origin saved = WitnessFile.read(out.resolve(cell.failure().witness())).origin();
        assertThat(((Origin.Soaked) saved).program()).contains("= immortal ");
    }

    @Test
    void aCrashThatNeedsEarlierProgramsIsBlamedOnNone() throws InterruptedException {
        CrashTrail trail = new CrashTrail(CELL, SEED, _ -> {
            AtomicInteger programs = new AtomicInteger();
            return crashingOn(_ -> programs.incrementAndGet() == 3);
        });
        assertThat(trail.follow(0, Duration.ofMinutes(5))).isEmpty();
    }

    @Test
    void aKillOrAJvmThatRanOutOfMemoryIsNotTheProgramsCrash() {
        assertThat(new Ending.Crashed(137, List.of()).isNativeCrash()).isFalse();
        assertThat(new Ending.Crashed(134, List.of("# There is insufficient memory")).isNativeCrash())
                .isFalse();
        assertThat(new Ending.Crashed(134, List.of("free(): invalid pointer")).isNativeCrash())
                .isTrue();
    }

    private static boolean hasAnImmortal(Sample sample) {
        return Printer.print(sample.program()).contains("= immortal ");
    }

    private static Checker crashingOn(Predicate<Sample> fatal) {
        return (sample, _, _) -> {
            if (fatal.test(sample)) {
                try {
                    Linker.nativeLinker()
                            .downcallHandle(MemorySegment.ofAddress(8), FunctionDescriptor.ofVoid())
                            .invoke();
                } catch (Throwable e) {
                    throw new AssertionError(e);
                }
            }
            return new Checker.Clean(1);
        };
    }
}
