package dev.reftorture.harness.designs;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.engine.CellRunner;
import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.plan.PlannedDesign;
import dev.reftorture.harness.witness.Finding;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Runs a design's cells under the explorer: every scenario to its end, or as far as the first that fails. */
public final class DesignExplorer implements CellRunner<PlannedDesign> {
    private final Path out;
    private final Map<Variant, Builds> builds = new HashMap<>();

    public DesignExplorer(Path out) {
        this.out = out;
    }

    @Override
    public void run(PlannedDesign cell, long samplesToCatch, CellBuilder result) {
        Builds built = builds.computeIfAbsent(Variant.of(cell.design(), cell.control()), Builds::new);
        Model model = cell.engine().model().orElseThrow();
        Map<String, Long> outcomes = new HashMap<>();
        long executions = 0;
        result.verdict(Verdict.PASS).exhaustive(true);
        for (ContractScenario scenario : cell.scenarios()) {
            Target target = new DesignTarget(scenario, cell.design(), cell.control(), built);
            Exploration found = target.forms(model).explore(model, target.options(), result::addEngineTime);
            executions += found.executions();
            found.outcomes().forEach((outcome, count) -> outcomes.merge(outcome.text(), count, Long::sum));
            String where = "In " + scenario.id() + ": ";
            if (!found.failures().isEmpty()) {
                Finding finding = new Finding(target, model, found.failures().getFirst());
                result.verdict(Verdict.FAIL)
                        .reason(where + finding.failure().sentence())
                        .exhaustive(false)
                        .caughtAfter(Math.max(1, executions));
                result.failure(finding.save(out));
                break;
            }
            if (!found.limits().isEmpty()) {
                result.inconclusive(where + found.limits().getFirst().sentence())
                        .exhaustive(false);
            }
        }
        result.samples(executions).outcomes(Grading.of(cell.test()).grade(outcomes));
    }
}
