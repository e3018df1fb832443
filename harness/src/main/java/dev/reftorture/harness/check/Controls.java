package dev.reftorture.harness.check;

import dev.reftorture.harness.engine.Backing;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The broken variants that a check must catch before its passes count. */
public final class Controls {
    public static final Control UNCOUNTED_RETAIN = new Control(
            "uncounted-retain",
            "The same code, but a retain hands back its argument and counts nothing.",
            List.of("sc", "tso", "rc11", "armv8"));

    public static final Control LOST_UPDATE =
            new Control("lost-update", "In place of the code, a count that is a plain integer.", List.of("jcstress"));

    private static final String SCENARIO = "shared/release+release";

    private Controls() {}

    /** Judges a cell by its engine's one control, which stands for every scenario. */
    public static Cell back(Cell cell, @Nullable Cell control) {
        if (cell.status() != Status.PASSED) {
            return cell;
        }
        if (control == null) {
            return cell.toBuilder()
                    .inconclusive("Nothing failed, but no control ran.")
                    .build();
        }
        Cell beside = Cell.builder(
                        cell.host(), cell.scenario(), cell.subject(), control.variant(), cell.engine(), cell.basis())
                .verdict(control.verdict())
                .caughtAfter(control.caughtAfter())
                .build();
        Cell judged = Backing.judge(cell, List.of(beside));
        // What kept the control from an answer is what the user has to cure.
        return control.verdict() == Verdict.INCONCLUSIVE
                ? judged.toBuilder()
                        .reason(judged.reason() + " " + control.reason())
                        .build()
                : judged;
    }

    public static ContractScenario scenarioAmong(List<ContractScenario> scenarios) {
        return scenarios.stream()
                .filter(scenario -> scenario.id().equals(SCENARIO))
                .findFirst()
                .orElseThrow();
    }
}
