package dev.reftorture.harness.check;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.harness.aarch64.ArmCode;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.harness.witness.Finding;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Explores every scenario under each model that was asked for, and explains each cause of failure once. */
final class ExplorerCheck {
    /** The model that fails the most comes first, so that a cause is told under it. */
    private static final List<Engine> ORDER = List.of(Engine.RC11, Engine.ARMV8, Engine.TSO, Engine.SC);

    record Job(Request request, Set<String> leftOut) implements CodeJob {
        @Override
        public void work(Consumer<Progress> parent) {
            new ExplorerCheck(request, Toolchain.fromEnvironment(), parent).run(leftOut);
        }
    }

    private final long begun = System.nanoTime();
    private final Request request;
    private final Consumer<Progress> parent;
    private final ProbedCode code;
    private final Searches searches;
    private final ArmSuite arm;
    private final Map<String, ContractScenario> scenarios = new LinkedHashMap<>();
    private final Set<String> explained = new HashSet<>();

    ExplorerCheck(Request request, Toolchain toolchain, Consumer<Progress> parent) {
        this.request = request;
        this.parent = parent;
        Supplier<ArmCode> crossCompiler = () -> ArmCode.load(request.sources());
        if (request.engines().contains(Engine.ARMV8)) {
            crossCompiler = CompletableFuture.supplyAsync(crossCompiler)::join;
        }
        code = ProbedCode.load(request.sources(), toolchain);
        code.scenarios().forEach(scenario -> scenarios.put(scenario.id(), scenario));
        searches = new Searches(request.budgetAfterCompiling(Duration.ofNanos(System.nanoTime() - begun)), parent);
        arm = new ArmSuite(code, crossCompiler, searches);
    }

    /** Leaves out the scenarios in which earlier children were lost. */
    void run(Set<String> leftOut) {
        ContractScenario forTheControl = Controls.scenarioAmong(List.copyOf(scenarios.values()));
        scenarios.keySet().removeAll(leftOut);
        List<ContractScenario> all = List.copyOf(scenarios.values());
        Map<String, String> files = new HashMap<>();
        code.library().ownFiles().forEach((name, path) -> files.put(name, path.toString()));
        parent.accept(new Progress.Compiled(files));
        List<Engine> engines =
                ORDER.stream().filter(request.engines()::contains).toList();
        parent.accept(request.plan(all, engines));
        if (engines.contains(Engine.ARMV8) && !arm.runs()) {
            String why = arm.code().obstacle().orElseThrow();
            scenarios
                    .keySet()
                    .forEach(scenario -> parent.accept(new Progress.Judged(request.cell(scenario, null, Engine.ARMV8)
                            .notRun(Skip.UNSUPPORTED, why)
                            .build())));
            engines = engines.stream().filter(engine -> engine != Engine.ARMV8).toList();
        }
        for (Engine engine : engines) {
            // Machine code has no orders to replace or to list, so under armv8 the source stands in for those.
            boolean onArm = engine == Engine.ARMV8;
            Suite suite = searches.suite(
                    code, all, onArm ? Model.RC11 : engine.model().orElseThrow());
            runControl(engine, suite.model(), forTheControl);
            Map<String, Exploration> found = new LinkedHashMap<>();
            SpareTime spare = new SpareTime(begun);
            for (String scenario : scenarios.keySet()) {
                long started = System.nanoTime();
                if (searches.isBudgetSpent()) {
                    parent.accept(new Progress.Judged(request.cell(scenario, null, engine)
                            .inconclusive(ExploredCells.OUT_OF_TIME)
                            .build()));
                    continue;
                }
                if (onArm && request.armInSpareTime() && !arm.settlesWithin(scenario, spare.forOneScenario())) {
                    parent.accept(new Progress.Judged(request.cell(scenario, null, engine)
                            .notRun(Skip.UNSUPPORTED, SpareTime.RAN_OUT)
                            .build()));
                    continue;
                }
                Exploration exploration = onArm ? arm.explore(scenario) : suite.explore(scenario, Map.of());
                found.put(scenario, exploration);
                CellBuilder cell = judge(request.cell(scenario, null, engine), exploration);
                parent.accept(new Progress.Judged(
                        cell.millis((System.nanoTime() - started) / 1_000_000).build()));
            }
            explain(engine, suite, found);
            if (engine == engines.getFirst() && found.size() == all.size()) {
                if (onArm) {
                    scenarios.keySet().forEach(scenario -> suite.explore(scenario, Map.of()));
                }
                Coverage.gaps(code, all, suite, found).forEach(gap -> parent.accept(new Progress.Noted(gap)));
            }
        }
    }

    private void runControl(Engine engine, Model model, ContractScenario scenario) {
        Exploration exploration = engine == Engine.ARMV8
                ? arm.exploreControl(scenario)
                : (Explorer.explore(
                        code.programWithUncountedRetain(scenario), model, searches.start(scenario.id(), model)));
        CellBuilder cell = request.cell(scenario.id(), Controls.UNCOUNTED_RETAIN.name(), engine);
        parent.accept(new Progress.Judged(judge(cell, exploration).build()));
    }

    private CellBuilder judge(CellBuilder cell, Exploration exploration) {
        return ExploredCells.judge(cell, exploration, searches.isBudgetSpent());
    }

    private void explain(Engine engine, Suite suite, Map<String, Exploration> found) {
        Map<String, Failure> fresh = new LinkedHashMap<>();
        found.forEach((scenario, exploration) -> {
            if (!exploration.failures().isEmpty()) {
                Failure failure = exploration.failures().getFirst();
                if (request.reporting()) {
                    save(engine, exploration, finding(scenario, engine.model().orElseThrow(), failure, List.of()));
                }
                if (explained.add(scenario)) {
                    fresh.put(scenario, failure);
                }
            }
        });
        if (fresh.isEmpty()) {
            return;
        }
        if (engine == Engine.ARMV8) {
            arm.explain(fresh, suite, scenario -> named(scenario).exercised())
                    .forEach((scenario, advice) -> parent.accept(new Progress.Explained(save(
                            engine,
                            arm.explore(scenario),
                            finding(scenario, Model.ARMV8, Objects.requireNonNull(fresh.get(scenario)), advice)))));
            return;
        }
        Diagnosis diagnosis =
                new Diagnosis(suite, fresh, scenario -> named(scenario).exercised());
        for (Cause cause : diagnosis.causes()) {
            Finding finding = finding(cause.scenario(), suite.model(), cause.failure(), diagnosis.advice(cause, arm));
            parent.accept(
                    new Progress.Explained(save(engine, Objects.requireNonNull(found.get(cause.scenario())), finding)));
        }
    }

    /** Gives the cell its witness, and returns the failure's text. */
    private String save(Engine engine, Exploration exploration, Finding finding) {
        var saved = finding.save(Path.of(request.out()));
        CellBuilder cell = judge(request.cell(finding.target().scenario(), null, engine), exploration);
        parent.accept(new Progress.Judged(
                cell.reason(finding.failure().sentence()).failure(saved).build()));
        return saved.trace();
    }

    private Finding finding(String scenario, Model model, Failure failure, List<String> advice) {
        return new Finding(new CheckedTarget(code, arm::code, named(scenario), advice), model, failure);
    }

    private ContractScenario named(String scenario) {
        return Objects.requireNonNull(scenarios.get(scenario));
    }
}
