package dev.reftorture.harness.driver;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.print.FailurePrinter;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.protocol.TestResult;
import dev.reftorture.protocol.TestResult.Ending;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import java.util.Comparator;
import java.util.List;

/** One of JUnit's tests. It stands for the worst of a scenario's cells under these engines. */
record PlannedTest(String name, String scenario, List<Engine> engines) {
    TestResult result(List<Cell> cells, boolean strict) {
        Cell worst = cells.stream()
                .filter(cell -> cell.variant() == null && cell.scenario().equals(scenario))
                .filter(cell -> engines.stream().anyMatch(engine -> engine.id().equals(cell.engine())))
                .min(Comparator.comparing(Cell::status))
                .orElseThrow();
        String text = FailurePrinter.answer(worst);
        return switch (worst.status()) {
            // A caught control says little about a rarer race, so a pass says how far it looked.
            case PASSED ->
                new TestResult(
                        Ending.PASSED,
                        worst.basis() == Basis.MODELLED
                                ? ""
                                : text.strip() + "  " + Prose.count(worst.samples(), "sample") + "\n");
            case DEFECT -> new TestResult(Ending.FAILED, text);
            case UNSUPPORTED -> new TestResult(strict ? Ending.INCONCLUSIVE : Ending.SKIPPED, text);
            case INCONCLUSIVE, UNFINISHED, ESCAPED, NOT_OBSERVED, CAUGHT -> new TestResult(Ending.INCONCLUSIVE, text);
        };
    }
}
