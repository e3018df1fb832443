package dev.reftorture.harness.adapter;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.runner.explorer.RelaxedOrders;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.util.ArrayList;
import java.util.List;

/** The cells of an adapter under one engine. Each of its few controls backs every scenario. */
public final class AdapterCells {
    public static final String UNCOUNTED_RETAIN = "uncounted-retain";
    public static final String LOST_UPDATE = "lost-update";

    /** The scenario that the controls run. */
    public static final String RELEASES = "shared/release+release";

    /** The same under Lincheck, which has scenarios of its own. */
    public static final String RANDOM_CALLS = "random/strong";

    public static final Control RELAXED = Engine.control(
            RelaxedOrders.NAME, "The same code, with every order that it names relaxed.", Engine::judgesOrders);

    public static final List<Control> CONTROLS = List.of(
            Engine.control(
                    UNCOUNTED_RETAIN,
                    "The same code, but a retain hands back its argument and counts nothing.",
                    Engine::isExplorer),
            RELAXED,
            Engine.control(
                    LOST_UPDATE, "In place of the code, a count that is a plain integer.", Engine.JCSTRESS::equals));

    private AdapterCells() {}

    public static List<Scenario> describe(List<ContractScenario> scenarios) {
        return scenarios.stream()
                .map(scenario -> new Scenario(
                        scenario.id(),
                        scenario.description(),
                        scenario.actorNames().size(),
                        null,
                        List.of()))
                .toList();
    }

    /** The controls come first, since they decide how long stress must sample. */
    public static List<PlannedCell> of(String label, Engine engine, List<Scenario> scenarios) {
        List<PlannedCell> cells = new ArrayList<>(List.of(PlannedCell.of(
                switch (engine.kind()) {
                    case EXPLORER -> new CellId(RELEASES, label, UNCOUNTED_RETAIN, engine);
                    case JCSTRESS -> new CellId(RELEASES, label, LOST_UPDATE, engine);
                    case LINCHECK -> new CellId(RANDOM_CALLS, label, LOST_UPDATE, engine);
                    case SOAK, NATIVE -> throw new IllegalArgumentException("This engine runs no adapter.");
                },
                2)));
        if (engine.judgesOrders()) {
            cells.add(RelaxedOrders.cell(RELEASES, label, engine));
        }
        List<CellId> controls = cells.stream().map(PlannedCell::id).toList();
        for (Scenario scenario : scenarios) {
            cells.add(PlannedCell.of(new CellId(scenario.id(), label, null, engine), Math.max(2, scenario.actors()))
                    .backedBy(controls));
        }
        return cells;
    }
}
