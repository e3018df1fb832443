package dev.reftorture.harness.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reftorture.harness.Plans;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.runner.jcstress.JcstressRunner;
import dev.reftorture.harness.supervisor.Witnesses;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Status;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.isunique.NeverWhileShared;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SharedJvmTest {
    @ParameterizedTest
    @EnumSource(names = {"C_JNA", "C_FFM", "JAVA", "MIXED"})
    void aControlIsNotCaughtForTheMistakeOfTheOneBeforeIt(SubjectName subject) {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2, "Stress needs two CPUs.");
        // These scenarios have no table, so cleaning tombstones cannot show in them.
        ScenarioClass shared = new ScenarioClass(NeverWhileShared.class);
        List<PlannedCell> cells = Stream.of(
                        Control.CLEANS_TOMBSTONES, Control.UNIQUE_AT_TWO, Control.COPY_WITHOUT_RETAIN)
                .map(control -> BuiltInCells.of(shared, subject, control, Engine.JCSTRESS))
                .toList();
        Runner runner = new JcstressRunner(
                new BuiltInSubject(subject, List.of(shared)),
                new StressLimits(Duration.ofSeconds(30), Duration.ofMinutes(5)),
                true);
        Batch batch = new Batch(
                runner,
                cells,
                new Fork(Engine.JCSTRESS.jvmFlags(List.of())),
                _ -> Allowance.stressing(Duration.ofMillis(10)));

        assertThat(Plans.run(Plan.of(Plans.INVOCATION, batch), Witnesses.NONE)
                        .results()
                        .cells())
                .allMatch(cell -> cell.samples() > 0)
                .extracting(Cell::status)
                .containsExactly(Status.NOT_OBSERVED, Status.CAUGHT, Status.NOT_OBSERVED);
    }
}
