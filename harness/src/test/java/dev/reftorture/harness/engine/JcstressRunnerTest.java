package dev.reftorture.harness.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.host.ThisHost;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import dev.reftorture.scenarios.isunique.NeverWhileShared;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JcstressRunnerTest {
    @ParameterizedTest
    @EnumSource(names = {"C_JNA", "C_FFM", "JAVA", "MIXED"})
    void aControlIsNotCaughtForTheMistakeOfTheOneBeforeIt(SubjectName subject) throws InterruptedException {
        // This scenario has no table, so cleaning tombstones cannot show in it.
        List<Planned> cells = Stream.of(Control.UNIQUE_AT_TWO, Control.CLEANS_TOMBSTONES, Control.UNIQUE_AT_TWO)
                .<Planned>map(control ->
                        new PlannedCell(new ScenarioClass(NeverWhileShared.class), subject, control, Engine.JCSTRESS))
                .toList();
        Effort effort = new Effort(Duration.ofMillis(10), 1, Duration.ofMillis(10));
        List<Cell> results = new ArrayList<>();
        new Fork(JcstressSampler.JVM_FLAGS)
                .run(
                        new CellJob(cells, ThisHost.describe(), effort, List.of(), "unused"),
                        Cell.class,
                        () -> Duration.ofMinutes(5),
                        results::add);
        assertThat(results).allMatch(cell -> cell.samples() > 0);
        assertThat(results)
                .map(cell -> cell.outcomes().stream().anyMatch(outcome -> outcome.grade() == Grade.FORBIDDEN))
                .containsExactly(true, false, true);
    }
}
