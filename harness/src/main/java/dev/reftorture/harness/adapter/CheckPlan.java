package dev.reftorture.harness.adapter;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Invocation;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.StressLimits;
import dev.reftorture.harness.runner.explorer.AuditRunner;
import dev.reftorture.harness.runner.explorer.ExplorerRunner;
import dev.reftorture.harness.runner.jcstress.JcstressRunner;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The plans that run every scenario of a user's adapter. */
public record CheckPlan(Invocation invocation, NativeAdapter code) {
    private static final Duration STRESS_FOR_ALL = Duration.ofSeconds(4);
    private static final StressLimits STRESS = new StressLimits(StressLimits.GENEROUS_CAP, Duration.ofSeconds(15));

    /** One hard scenario must leave time for the others. */
    private static final int SHARE_OF_ONE_SEARCH = 4;

    /** The models share one child and the budget. Stress comes after them, in time of its own. */
    public Plan check(List<Engine> engines, Duration budget) {
        List<Engine> inTurn = engines.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Engine::turn))
                .toList();
        List<Batch> batches = new ArrayList<>();
        inTurn.stream()
                .collect(Collectors.groupingBy(Engine::kind, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, same) -> batches.add(
                        switch (kind) {
                            case EXPLORER ->
                                explored(new ExplorerRunner(code, longestSearch(budget)), cellsUnder(same), budget);
                            case JCSTRESS -> stressed(cellsUnder(same));
                            case LINCHECK, SOAK ->
                                throw new IllegalArgumentException(same + " cannot run native code.");
                        }));
        List<Scenario> scenarios = inTurn.stream()
                .flatMap(engine -> scenariosUnder(engine).stream())
                .distinct()
                .toList();
        return Plan.of(invocation, scenarios, AdapterCells.CONTROLS, batches);
    }

    public Plan audit(Duration budget) {
        Batch batch = explored(new AuditRunner(code, longestSearch(budget)), cellsUnder(List.of(Engine.RC11)), budget);
        return Plan.of(invocation, scenariosUnder(Engine.RC11), AdapterCells.CONTROLS, List.of(batch));
    }

    private List<Scenario> scenariosUnder(Engine engine) {
        return AdapterCells.describe(code.scenariosUnder(engine));
    }

    private List<PlannedCell> cellsUnder(List<Engine> engines) {
        return engines.stream()
                .flatMap(engine -> AdapterCells.of(code.sources().label(), engine, scenariosUnder(engine)).stream())
                .toList();
    }

    private static Batch explored(Runner runner, List<PlannedCell> cells, Duration budget) {
        Fork fork = new Fork(cells.getFirst().id().engine().jvmFlags(List.of()));
        return new Batch(runner, cells, fork, _ -> Allowance.until(Deadline.in(budget)));
    }

    private Batch stressed(List<PlannedCell> cells) {
        Optional<String> obstacle = Optional.of(
                        "Stress reuses its threads, so it cannot call torture_quiesce as each one ends.")
                .filter(_ -> code.offered().contains(Operation.QUIESCE));
        return new Batch(
                new JcstressRunner(code, STRESS, true),
                cells.stream().map(cell -> cell.blockedBy(obstacle)).toList(),
                new Fork(Engine.JCSTRESS.jvmFlags(List.of())),
                toCome -> Allowance.stressing(
                        STRESS_FOR_ALL.dividedBy(toCome.getFirst().cells().size())));
    }

    private static Duration longestSearch(Duration budget) {
        return Collections.max(List.of(ExplorerRunner.USUAL_SEARCH, budget.dividedBy(SHARE_OF_ONE_SEARCH)));
    }
}
