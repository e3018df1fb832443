package dev.reftorture.harness.adapter;

import dev.reftorture.explorer.reduction.Reduction;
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
import dev.reftorture.harness.runner.explorer.Effort;
import dev.reftorture.harness.runner.explorer.ExploredSubject;
import dev.reftorture.harness.runner.explorer.ExplorerRunner;
import dev.reftorture.harness.runner.explorer.SourceSubject;
import dev.reftorture.harness.runner.jcstress.JcstressRunner;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.runner.lincheck.LincheckRunner;
import dev.reftorture.harness.runner.lincheck.LincheckedSubject;
import dev.reftorture.harness.runner.repeat.RepeatRunner;
import dev.reftorture.harness.runner.repeat.RepeatedSubject;
import dev.reftorture.reports.results.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The plans that run every scenario of a user's code. */
public record CheckPlan(Invocation invocation, CheckedCode code) {
    private static final Duration STRESS_FOR_ALL = Duration.ofSeconds(4);
    private static final StressLimits STRESS = new StressLimits(StressLimits.GENEROUS_CAP, Duration.ofSeconds(15));

    /** A JVM watches for a hang in Java itself, and jcstress waits 30 s for an actor to end. */
    private static final StressLimits STRESS_OF_JAVA =
            new StressLimits(StressLimits.GENEROUS_CAP, Duration.ofMinutes(2));

    /** One hard scenario must leave time for the others. */
    private static final int SHARE_OF_ONE_SEARCH = 4;

    /** The models share one child and the budget. Stress comes after them, in time of its own. */
    public Plan check(List<Engine> engines, Duration budget, List<Reduction> unwanted) {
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
                                explored(
                                        new ExplorerRunner(
                                                (ExploredSubject) code.subjectUnder(same.getFirst()),
                                                new Effort(longestSearch(budget, same.size()), unwanted)),
                                        cellsUnder(same),
                                        budget);
                            case JCSTRESS ->
                                stressed(
                                        new JcstressRunner(
                                                (StressedSubject) code.subjectUnder(same.getFirst()),
                                                code instanceof NativeAdapter ? STRESS : STRESS_OF_JAVA,
                                                true),
                                        cellsUnder(same));
                            case LINCHECK ->
                                stressed(
                                        new LincheckRunner(
                                                (LincheckedSubject) code.subjectUnder(same.getFirst()),
                                                JavaAdapter.RANDOM_SCENARIOS,
                                                STRESS_OF_JAVA,
                                                false),
                                        cellsUnder(same));
                            case NATIVE ->
                                stressed(
                                        new RepeatRunner((RepeatedSubject) code.subjectUnder(same.getFirst())),
                                        cellsUnder(same));
                            case SOAK -> throw new IllegalArgumentException("The soak has a plan of its own.");
                        }));
        List<Scenario> scenarios = inTurn.stream()
                .flatMap(engine -> code.scenariosUnder(engine).stream())
                .distinct()
                .toList();
        return Plan.of(invocation, scenarios, code.controls(), batches);
    }

    public Plan audit(Duration budget) {
        Engine model = code.defaultModels().getFirst();
        Batch batch = explored(
                new AuditRunner(
                        (SourceSubject) code.subjectUnder(model),
                        Effort.of(longestSearch(budget, SHARE_OF_ONE_SEARCH))),
                code.cellsUnder(model),
                budget);
        return Plan.of(invocation, code.scenariosUnder(model), code.controls(), List.of(batch));
    }

    private List<PlannedCell> cellsUnder(List<Engine> engines) {
        return engines.stream()
                .flatMap(engine -> code.cellsUnder(engine).stream())
                .toList();
    }

    private Batch explored(Runner runner, List<PlannedCell> cells, Duration budget) {
        return new Batch(runner, cells, forkFor(cells), _ -> Allowance.until(Deadline.in(budget)));
    }

    private Batch stressed(Runner runner, List<PlannedCell> cells) {
        return new Batch(
                runner,
                cells,
                forkFor(cells),
                toCome -> Allowance.stressing(
                        STRESS_FOR_ALL.dividedBy(toCome.getFirst().cells().size())));
    }

    private Fork forkFor(List<PlannedCell> cells) {
        return code.fork(cells.getFirst().id().engine().jvmFlags(List.of()));
    }

    /** A program has one search a model, so they share the budget evenly. */
    private Duration longestSearch(Duration budget, int models) {
        if (code.isProgram()) {
            return budget.dividedBy(models);
        }
        return Collections.max(List.of(Effort.USUAL.longest(), budget.dividedBy(SHARE_OF_ONE_SEARCH)));
    }
}
