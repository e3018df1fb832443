package dev.reftorture.harness.check;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.check.orders.Suite;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Gives each search its share of a budget, and tells the parent which one is about to start. */
final class Searches {
    static final Duration LONGEST = Duration.ofSeconds(20);

    private final Consumer<Progress> parent;
    private final long deadline;

    Searches(Duration budget, Consumer<Progress> parent) {
        this.parent = parent;
        deadline = System.nanoTime() + budget.toNanos();
    }

    Suite suite(ProbedCode code, List<ContractScenario> scenarios, Model model) {
        Map<String, Program> programs = new LinkedHashMap<>();
        scenarios.forEach(scenario -> programs.put(scenario.id(), code.program(scenario)));
        return new Suite(programs, model, scenario -> start(scenario, model));
    }

    Options start(String scenario, Model model) {
        parent.accept(new Progress.Running(scenario, model.id()));
        return Options.DEFAULT.withTimeLimit(
                Duration.ofNanos(Math.clamp(deadline - System.nanoTime(), 0, LONGEST.toNanos())));
    }

    boolean isBudgetSpent() {
        return deadline - System.nanoTime() <= 0;
    }
}
