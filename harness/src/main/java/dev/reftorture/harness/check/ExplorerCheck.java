package dev.reftorture.harness.check;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.FailureText;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.harness.aarch64.ArmCode;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.harness.witness.Finding;
import dev.reftorture.probe.BlindSpots;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.Violation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Explores every scenario under each model that was asked for, and explains each cause of failure once. */
final class ExplorerCheck {
    /** The model that fails the most comes first, so that a cause is told under it. */
    private static final List<Engine> ORDER = List.of(Engine.RC11, Engine.ARMV8, Engine.TSO, Engine.SC);

    record Job(Request request) implements CodeJob {
        @Override
        public void work(Consumer<Progress> parent) {
            new ExplorerCheck(request, Toolchain.fromEnvironment(), parent).run();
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
        searches = new Searches(request.budget(), parent);
        arm = new ArmSuite(code, crossCompiler, searches);
    }

    void run() {
        List<ContractScenario> all = List.copyOf(scenarios.values());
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
            runControl(engine, suite.model(), Controls.scenarioAmong(all));
            Map<String, Exploration> found = new LinkedHashMap<>();
            SpareTime spare = new SpareTime(begun);
            for (String scenario : scenarios.keySet()) {
                long started = System.nanoTime();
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
            if (engine == engines.getFirst()) {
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
                : BlindSpots.asLimits(Explorer.explore(
                        code.programWithUncountedRetain(scenario), model, searches.start(scenario.id(), model)));
        CellBuilder cell = request.cell(scenario.id(), Controls.UNCOUNTED_RETAIN.name(), engine);
        parent.accept(new Progress.Judged(judge(cell, exploration).build()));
    }

    private CellBuilder judge(CellBuilder cell, Exploration exploration) {
        cell.samples(exploration.executions())
                .outcomes(exploration.outcomes().entrySet().stream()
                        .map(seen -> grade(seen.getKey().text(), seen.getValue()))
                        .toList());
        return switch (exploration.verdict()) {
            case PASS -> cell.verdict(Verdict.PASS).exhaustive(true);
            case INCONCLUSIVE ->
                cell.inconclusive(
                        searches.isBudgetSpent()
                                ? "The explorer's time ran out. Give it more with --budget."
                                : exploration.limits().getFirst().sentence());
            case FAIL ->
                cell.verdict(Verdict.FAIL)
                        .caughtAfter(Math.max(1, exploration.executions()))
                        .reason(exploration.failures().getFirst().sentence());
        };
    }

    static Outcome grade(String outcome, long count) {
        return Violation.withId(outcome)
                .map(violation -> new Outcome(outcome, count, Grade.FORBIDDEN, violation.sentence()))
                .orElseGet(() -> new Outcome(outcome, count, Grade.ACCEPTABLE, "The contract was kept."));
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
        try {
            var saved = finding.save(Path.of(request.out()));
            CellBuilder cell = judge(request.cell(finding.target().scenario(), null, engine), exploration);
            parent.accept(new Progress.Judged(
                    cell.reason(finding.failure().sentence()).failure(saved).build()));
            return saved.trace();
        } catch (IOException e) {
            if (request.reporting()) {
                throw new UsageException("Cannot write a witness under " + request.out() + ": " + e, e);
            }
            // Nobody asked for files, so a read-only folder must not cost the answer.
            String header = String.join(
                    "  ", "FAIL", finding.target().scenario(), code.sources().label(), engine.id());
            String apology = "No witness: " + request.out() + " cannot be written. Name a folder with --out.";
            List<String> trailer = Stream.concat(finding.target().advice(finding.model()).stream(), Stream.of(apology))
                    .toList();
            return FailureText.of(header, finding.failure(), trailer);
        }
    }

    private Finding finding(String scenario, Model model, Failure failure, List<String> advice) {
        return new Finding(new CheckedTarget(code, arm::code, named(scenario), advice), model, failure);
    }

    private ContractScenario named(String scenario) {
        return Objects.requireNonNull(scenarios.get(scenario));
    }
}
