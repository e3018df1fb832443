package dev.reftorture.harness.run;

import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.ScenarioClass;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** What the results say about the scenarios and the controls themselves. */
public final class Descriptions {
    private Descriptions() {}

    public static List<Scenario> scenarios(List<PlannedCell> plan) {
        return plan.stream()
                .map(PlannedCell::scenario)
                .distinct()
                .sorted(Comparator.comparing(ScenarioClass::id))
                .map(scenario -> new Scenario(
                        scenario.id(),
                        scenario.claim(),
                        scenario.actors().size(),
                        scenario.source().orElse(null),
                        Grading.of(scenario.type()).declared()))
                .toList();
    }

    public static List<Control> controls(List<PlannedCell> plan) {
        return controls().stream()
                .filter(control -> plan.stream()
                        .anyMatch(cell ->
                                cell.control() != null && cell.control().id().equals(control.name())))
                .toList();
    }

    public static List<Control> controls() {
        return Arrays.stream(dev.reftorture.runtime.Control.values())
                .map(control -> new Control(
                        control.id(),
                        control.description(),
                        Arrays.stream(Engine.values())
                                .filter(engine -> engine.mustCatch(control))
                                .map(Engine::id)
                                .toList()))
                .toList();
    }
}
