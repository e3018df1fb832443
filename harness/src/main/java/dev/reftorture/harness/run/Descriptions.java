package dev.reftorture.harness.run;

import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.plan.DesignControl;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.PlannedCell;
import dev.reftorture.harness.plan.PlannedDesign;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the results say about the scenarios and the controls themselves. */
public final class Descriptions {
    private Descriptions() {}

    public static List<Scenario> scenarios(List<Planned> plan) {
        Map<String, Scenario> byId = new TreeMap<>();
        plan.forEach(cell -> byId.computeIfAbsent(cell.scenarioId(), _ -> describe(cell)));
        return List.copyOf(byId.values());
    }

    public static List<Control> controls(List<Planned> plan) {
        return controls().stream()
                .filter(control -> plan.stream().anyMatch(cell -> control.name().equals(cell.variantId())))
                .toList();
    }

    public static List<Control> controls() {
        return Stream.concat(
                        Arrays.stream(dev.reftorture.runtime.Control.values())
                                .map(control -> new Control(
                                        control.id(),
                                        control.description(),
                                        engines(engine -> engine.mustCatch(control)))),
                        Arrays.stream(DesignControl.values())
                                .map(control -> new Control(
                                        control.id(), control.description(), engines(control::mustBeCaughtBy))))
                .toList();
    }

    private static List<String> engines(Predicate<Engine> mustCatch) {
        return Arrays.stream(Engine.values()).filter(mustCatch).map(Engine::id).toList();
    }

    private static Scenario describe(Planned cell) {
        List<Scenario.Declared> outcomes = Grading.of(cell.test()).declared();
        return switch (cell) {
            case PlannedCell runtime ->
                new Scenario(
                        cell.scenarioId(),
                        runtime.scenario().claim(),
                        cell.actors(),
                        runtime.scenario().source().orElse(null),
                        outcomes);
            case PlannedDesign design ->
                new Scenario(cell.scenarioId(), design.mechanism().claim(), cell.actors(), null, outcomes);
        };
    }
}
