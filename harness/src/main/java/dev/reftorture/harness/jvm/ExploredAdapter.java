package dev.reftorture.harness.jvm;

import dev.reftorture.bytecode.Watch;
import dev.reftorture.bytecode.WatchingLoader;
import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.FailureText;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.result.Failure;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.check.Controls;
import dev.reftorture.harness.check.Diagnosis;
import dev.reftorture.harness.check.Prose;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Explores a memory adapter under one model, and names the fix for each failure that stronger orders cure. */
final class ExploredAdapter {
    private static final Duration LONGEST_SEARCH = Duration.ofSeconds(20);
    private static final Duration BUDGET = Duration.ofMinutes(5);

    private final AdapterClass watched;
    private final Reporter reporter;
    private final Watchdog watchdog;
    private final Map<String, ContractScenario> scenarios = new LinkedHashMap<>();
    private final long deadline = System.nanoTime() + BUDGET.toNanos();

    ExploredAdapter(AdapterClass adapter, Reporter reporter, Watchdog watchdog) throws ClassNotFoundException {
        Watch.suspend();
        watched = new AdapterClass(new WatchingLoader(adapter.type().getClassLoader())
                .loadClass(adapter.type().getName()));
        this.reporter = reporter;
        this.watchdog = watchdog;
        adapter.scenarios().forEach(scenario -> scenarios.put(scenario.id(), scenario));
    }

    void check(Engine engine, List<String> chosen) {
        Model model = engine.model().orElseThrow();
        // A fix is tried on every scenario, chosen or not.
        Map<String, Program> programs = new LinkedHashMap<>();
        scenarios.forEach((id, scenario) -> programs.put(id, new MemoryProgram(watched, scenario, true, watchdog)));
        Suite suite = new Suite(programs, model, _ -> options());
        Map<String, Cell> passes = new LinkedHashMap<>();
        Map<String, Failure> failures = new LinkedHashMap<>();
        for (String scenario : chosen) {
            CellBuilder cell = reporter.start(scenario, engine);
            Exploration found = suite.explore(scenario, Map.of());
            if (judge(cell, found) == Verdict.PASS) {
                passes.put(scenario, cell.build());
                cell.inconclusive("Nothing failed, but the check ended before its control had been caught.");
            } else if (!found.failures().isEmpty()) {
                failures.put(scenario, found.failures().getFirst());
                explain(cell, scenario, found.failures().getFirst(), List.of());
            }
            reporter.send(cell);
        }
        if (!passes.isEmpty()) {
            Cell control = runControl(engine, model);
            passes.values().forEach(pass -> reporter.send(pass.toBuilder(), control));
        }
        if (!failures.isEmpty()) {
            advise(engine, new Diagnosis(suite, failures, id -> named(id).exercised()), failures);
        }
    }

    /** It comes after the scenarios, so that code which hangs is blamed in one of those. */
    private Cell runControl(Engine engine, Model model) {
        ContractScenario scenario = Controls.scenarioAmong(List.copyOf(scenarios.values()));
        CellBuilder cell = reporter.cell(scenario.id(), Controls.UNCOUNTED_RETAIN.name(), engine);
        Program broken = new MemoryProgram(watched, scenario, false, watchdog);
        judge(cell, (Explorer.explore(broken, model, options())));
        return cell.build();
    }

    private void advise(Engine engine, Diagnosis diagnosis, Map<String, Failure> failures) {
        Map<String, List<String>> advice = new LinkedHashMap<>();
        diagnosis.causes().forEach(cause -> {
            List<String> lines = diagnosis.advice(cause);
            cause.scenarios()
                    .forEach(scenario -> advice.computeIfAbsent(scenario, _ -> new ArrayList<>())
                            .addAll(lines));
        });
        advice.forEach((scenario, lines) -> {
            CellBuilder cell = reporter.cell(scenario, null, engine);
            explain(cell, scenario, Objects.requireNonNull(failures.get(scenario)), lines);
            reporter.send(cell);
        });
    }

    private static Verdict judge(CellBuilder cell, Exploration found) {
        cell.samples(found.executions());
        switch (found.verdict()) {
            case PASS -> cell.verdict(Verdict.PASS);
            case FAIL -> cell.verdict(Verdict.FAIL);
            case INCONCLUSIVE ->
                cell.inconclusive(found.limits()
                        .getFirst()
                        .sentence()
                        .replaceFirst(
                                "^The explorer (.*)",
                                "The explorer $1 Keep shared state in the Memory, or write an ObjectAdapter."));
        }
        return cell.build().verdict();
    }

    private void explain(CellBuilder cell, String scenario, Failure failure, List<String> advice) {
        List<String> trailer = new ArrayList<>(Prose.wrap("", named(scenario).description()));
        trailer.addAll(advice);
        cell.verdict(Verdict.FAIL)
                .reason(failure.sentence())
                .failure(dev.reftorture.reports.results.Failure.of(
                        FailureText.of(Reporter.header(cell), failure, trailer)));
    }

    private Options options() {
        return Options.DEFAULT.withTimeLimit(
                Duration.ofNanos(Math.clamp(deadline - System.nanoTime(), 0, LONGEST_SEARCH.toNanos())));
    }

    private ContractScenario named(String scenario) {
        return Objects.requireNonNull(scenarios.get(scenario));
    }
}
