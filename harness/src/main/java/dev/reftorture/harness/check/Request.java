package dev.reftorture.harness.check;

import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.probe.AdapterSources;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code check} was asked.
 *
 * @param out the folder that witnesses go under
 * @param reporting whether a report goes there too, in which each failing cell has a witness, and not only each cause
 * @param budget the most time for compiling and exploring
 * @param armInSpareTime whether armv8, which nobody asked for by name, must not hold up the answer
 */
public record Request(
        AdapterSources sources,
        List<Engine> engines,
        Host host,
        String out,
        boolean reporting,
        Duration budget,
        boolean armInSpareTime)
        implements Serializable {

    /** The same, with this much of its budget gone. */
    Request after(Duration spent) {
        return new Request(sources, engines, host, out, reporting, budget.minus(spent), armInSpareTime);
    }

    /** At least half, so that a slow compiler cannot leave the explorer with nothing. */
    Duration budgetAfterCompiling(Duration took) {
        return Collections.max(List.of(budget.minus(took), budget.dividedBy(2)));
    }

    CellBuilder cell(String scenario, @Nullable String variant, Engine engine) {
        Basis onHardware = host.emulated() ? Basis.EMULATED : Basis.HARDWARE;
        return Cell.builder(
                host.id(),
                scenario,
                sources.label(),
                variant,
                engine.id(),
                engine.isStress() ? onHardware : Basis.MODELLED);
    }

    Progress.Planned plan(List<ContractScenario> scenarios, List<Engine> under) {
        return new Progress.Planned(
                scenarios.stream()
                        .map(scenario -> new Scenario(
                                scenario.id(),
                                scenario.description(),
                                scenario.actorNames().size(),
                                null,
                                List.of()))
                        .toList(),
                under.stream()
                        .flatMap(engine -> scenarios.stream()
                                .map(scenario -> cell(scenario.id(), null, engine)
                                        .notRun(Skip.UNFINISHED, "The check ended before this scenario.")
                                        .build()))
                        .toList());
    }
}
