package dev.reftorture.harness.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.Plans;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.supervisor.WitnessFolder;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.WitnessFile;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Status;
import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.perceus.Rule;
import dev.reftorture.soak.text.Printer;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashSearchTest {
    private static final SoakCell CELL = new SoakCell(SoakTarget.C_FFM, null, null);
    private static final long SEED = 3;

    @TempDir
    Path out;

    @Test
    void aProgramThatCrashesItsProcessIsFoundShrunkAndSaved() {
        Cell cell = soak(_ -> crashingOn(CrashSearchTest::hasAnImmortal));
        assertThat(cell.status()).isEqualTo(Status.DEFECT);
        assertThat(cell.failure().trace()).contains("The code crashed.", "SIGSEGV", "Shrunk from program");
        Origin.Soaked saved = (Origin.Soaked)
                WitnessFile.read(out.resolve(cell.failure().witness())).origin();
        assertThat(saved.program()).contains("= immortal ");
        assertThat(dev.reftorture.soak.text.Parser.parse("saved", saved.program())
                        .program()
                        .size())
                .isLessThanOrEqualTo(4);
        assertThat(SoakTarget.C_FFM.generator().generate(SEED, saved.number())).matches(CrashSearchTest::hasAnImmortal);
    }

    @Test
    void aCrashThatNeedsEarlierProgramsIsADefectThatIsBlamedOnNone() {
        Cell cell = soak(_ -> {
            AtomicInteger programs = new AtomicInteger();
            return crashingOn(_ -> programs.incrementAndGet() == 3);
        });
        assertThat(cell.status()).isEqualTo(Status.DEFECT);
        assertThat(cell.failure().trace()).contains("No single program of seed 3");
        assertThat(cell.failure().witness()).isNull();
    }

    @Test
    void aBlindSpotIsNoFailure() {
        Cell cell = soak(_ -> (_, _, _) -> new Finding.Unseen(Tally.NONE, "The probe cannot see it."));
        assertThat(cell.status()).isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void aRuleThatNeverFiredIsNoPass() {
        Map<Rule, Long> firings = Arrays.stream(Rule.values()).collect(Collectors.toMap(rule -> rule, _ -> 1L));
        assertThat(SoakRunner.rules(firings)).isInstanceOf(Finding.Passed.class);
        firings.put(Rule.DEAD_PARAMETER, 0L);
        assertThat(SoakRunner.rules(firings)).isInstanceOf(Finding.Bounded.class);
    }

    private Cell soak(SoakSubject subject) {
        Batch batch = new Batch(
                new SoakRunner(subject, SEED, false),
                List.of(PlannedCell.of(CELL.id(), 1)),
                CELL.target().fork(),
                _ -> Allowance.until(Deadline.never()));
        return Plans.run(Plan.of(Plans.INVOCATION, batch), new WitnessFolder(out, List.of()))
                .results()
                .cells()
                .getFirst();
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
            return new Finding.Passed(Tally.of(1));
        };
    }
}
