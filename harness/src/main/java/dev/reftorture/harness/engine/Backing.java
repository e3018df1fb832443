package dev.reftorture.harness.engine;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Status;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** The rule above all others: a pass counts only where the same check catches a broken variant. */
public final class Backing {
    private Backing() {}

    /** Names the controls behind a pass, or takes the pass away. Any other cell is returned as it is. */
    public static Cell judge(Cell cell, Collection<Cell> all) {
        if (cell.status() != Status.PASSED) {
            return cell;
        }
        List<Cell> controls = controlsOf(cell, all);
        for (Cell control : controls) {
            if (control.status() != Status.CAUGHT) {
                return cell.toBuilder()
                        .inconclusive("Nothing failed, but the same check did not catch the control "
                                + control.variant() + ".")
                        .build();
            }
        }
        long needed = samplesToCatch(cell, controls);
        if (cell.basis() != Basis.MODELLED && cell.samples() < needed) {
            return cell.toBuilder()
                    .inconclusive(
                            "Nothing failed in " + cell.samples() + " samples, but a control took " + needed + ".")
                    .build();
        }
        return cell.toBuilder()
                .backedBy(controls.stream()
                        .map(control -> Objects.requireNonNull(control.variant()))
                        .toList())
                .build();
    }

    static long samplesToCatch(Cell cell, Collection<Cell> all) {
        return controlsOf(cell, all).stream()
                .mapToLong(control -> Objects.requireNonNullElse(control.caughtAfter(), 0L))
                .max()
                .orElse(0);
    }

    private static List<Cell> controlsOf(Cell cell, Collection<Cell> all) {
        return all.stream()
                .filter(other -> other.expected() == Expectation.MUST_FAIL
                        && other.scenario().equals(cell.scenario())
                        && other.subject().equals(cell.subject())
                        && other.engine().equals(cell.engine()))
                .toList();
    }
}
