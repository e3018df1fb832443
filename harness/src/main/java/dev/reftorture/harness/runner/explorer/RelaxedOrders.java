package dev.reftorture.harness.runner.explorer;

import static java.util.Objects.requireNonNullElse;

import dev.reftorture.explorer.program.Setting;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.reports.results.Expectation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The control behind a claim about ordering: the same code, with every order that it names relaxed. */
public final class RelaxedOrders {
    public static final String NAME = "all-relaxed";

    private RelaxedOrders() {}

    /** It need not fail: code may be right with no order at all, as under a mutex. */
    public static PlannedCell cell(String scenario, String label, Engine engine) {
        return PlannedCell.of(new CellId(scenario, label, NAME, engine), 2).expecting(Expectation.MAY_FAIL);
    }

    /** Tries the scenarios that pass as they stand, the control's own first, until one fails. */
    static Finding explore(CellId control, List<CellId> cells, Search search, Consumer<String> notes) {
        List<CellId> inTurn = cells.stream()
                .sorted(Comparator.comparing(cell -> !cell.scenario().equals(control.scenario())))
                .toList();
        List<Tally> tallies = new ArrayList<>();
        Finding unanswered = null;
        for (CellId cell : inTurn) {
            if (!search.hasTime() && !search.knows(cell)) {
                break;
            }
            Search.Explored today = search.of(cell);
            if (today.finding() instanceof Finding.Failed) {
                // Code that fails already makes no claim.
                return new Finding.NotApplicable();
            }
            if (today.finding() instanceof Finding.Passed
                    && today.exploration().sites().stream()
                            .anyMatch(atomic -> atomic.today().strength() > 0)) {
                Finding finding = search.explore(
                                control,
                                search.targetsOf(cell),
                                atomic -> atomic.today().strength() > 0 ? Setting.RELAXED : atomic.today())
                        .finding();
                if (finding instanceof Finding.Failed) {
                    return finding;
                }
                tallies.add(finding.tally());
                unanswered = finding instanceof Finding.Passed ? unanswered : finding;
            }
        }
        if (unanswered != null || tallies.isEmpty()) {
            return requireNonNullElse(unanswered, new Finding.NotApplicable());
        }
        String remark = "With every order relaxed, nothing fails under "
                + control.engine().id() + ". So its pass says nothing about those orders: no scenario needs them.";
        notes.accept(remark);
        return new Finding.Passed(Tally.sum(tallies), remark);
    }
}
