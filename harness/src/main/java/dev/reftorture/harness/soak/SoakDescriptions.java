package dev.reftorture.harness.soak;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.run.Descriptions;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.soak.perceus.Mutant;
import dev.reftorture.soak.perceus.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What results say about a soak's scenarios and its broken variants. */
public final class SoakDescriptions {
    static final String PROGRAMS = "soak/programs";
    static final String SMALL_PROGRAMS = "soak/small-programs";
    static final String RULES = "soak/pass-rules";

    private SoakDescriptions() {}

    public static List<Scenario> scenarios(List<Cell> cells) {
        List<Scenario.Declared> rules = Arrays.stream(Rule.values())
                .map(rule -> new Scenario.Declared(rule.id(), Grade.ACCEPTABLE, rule.sentence()))
                .toList();
        return Stream.of(
                        new Scenario(
                                RULES,
                                "Every rule of the pass that places the counts has fired in the soak's programs.",
                                1,
                                null,
                                rules),
                        new Scenario(
                                PROGRAMS,
                                "Generated programs give the oracle's result, and destroy each object once, after its last use.",
                                2,
                                null,
                                List.of()),
                        new Scenario(
                                SMALL_PROGRAMS,
                                "Small generated programs give the oracle's result and have no data race, in every execution.",
                                2,
                                null,
                                List.of()))
                .filter(scenario ->
                        cells.stream().anyMatch(cell -> cell.scenario().equals(scenario.id())))
                .toList();
    }

    /** The mutants of the pass that these cells have. */
    public static List<Control> mutants(List<Cell> cells) {
        return Mutant.all().stream()
                .map(mutant -> new Control(
                        requireNonNull(new SoakCell(Lane.JAVA, null, mutant).variant()),
                        mutant.description(),
                        List.of(Lane.ENGINE)))
                .filter(control -> occursIn(cells, control))
                .toList();
    }

    /** The runtime's controls that these cells have, and then the mutants. */
    public static List<Control> controls(List<Cell> cells) {
        return Stream.concat(
                        Descriptions.controls().stream().filter(control -> occursIn(cells, control)),
                        mutants(cells).stream())
                .toList();
    }

    private static boolean occursIn(List<Cell> cells, Control control) {
        return cells.stream().anyMatch(cell -> control.name().equals(cell.variant()));
    }
}
