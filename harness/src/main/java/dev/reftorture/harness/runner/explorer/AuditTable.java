package dev.reftorture.harness.runner.explorer;

import dev.reftorture.explorer.orders.Atomic;
import dev.reftorture.explorer.orders.Audit;
import dev.reftorture.explorer.orders.Audit.Rejection;
import dev.reftorture.explorer.orders.Audit.Row;
import dev.reftorture.explorer.result.Defect;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.reports.results.AuditRow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An audit's advice, for a terminal and for results. */
public record AuditTable(Audit.Advice advice) {
    private static final List<String> HEADINGS = List.of("place", "operation", "today", "weakest");

    public List<AuditRow> rows() {
        return advice.rows().stream()
                .map(row -> {
                    List<String> cells = cells(row);
                    String failures = String.join("; ", failures(row));
                    return new AuditRow(
                            cells.get(0),
                            cells.get(1),
                            cells.get(2),
                            cells.get(3),
                            failures.isEmpty() ? null : failures);
                })
                .toList();
    }

    /** Under each row stands what a weaker order gives. */
    public List<String> lines() {
        int[] widths = IntStream.range(0, HEADINGS.size())
                .map(column -> advice.rows().stream()
                        .mapToInt(row -> cells(row).get(column).length())
                        .reduce(HEADINGS.get(column).length(), Math::max))
                .toArray();
        List<String> lines = new ArrayList<>(List.of(aligned(HEADINGS, widths)));
        for (Row row : advice.rows()) {
            lines.add(aligned(cells(row), widths));
            failures(row).forEach(failure -> lines.add("    " + failure));
            if (!row.alone().equals(row.weakest())) {
                lines.add("    " + row.atomic().spell(row.alone()) + " passes alone, but not with the changes above");
            }
        }
        return lines;
    }

    public long weakenable() {
        return advice.rows().stream()
                .filter(row -> !row.weakest().equals(row.atomic().today()))
                .count();
    }

    /** Whether some order was kept only because a search of a weaker one was cut short. */
    public boolean isUncertain() {
        return advice.rows().stream()
                .flatMap(row -> row.rejections().stream())
                .anyMatch(rejection ->
                        rejection.objection().exploration().failures().isEmpty());
    }

    private static List<String> cells(Row row) {
        Atomic atomic = row.atomic();
        return List.of(
                atomic.line().place(),
                atomic.operation() + (atomic.isInALibrary() ? " in " + atomic.orderAt() : ""),
                atomic.spell(atomic.today()),
                atomic.spell(row.weakest()));
    }

    private static List<String> failures(Row row) {
        return row.rejections().stream()
                .map(rejection -> row.atomic().spell(rejection.setting()) + ": " + failure(rejection))
                .toList();
    }

    private static String failure(Rejection rejection) {
        Exploration found = rejection.objection().exploration();
        String what = found.failures().isEmpty()
                ? "inconclusive"
                : name(found.failures().getFirst().defect());
        String scenario = rejection.objection().scenario();
        return scenario.equals(CellId.PROGRAM) ? what : what + " in " + scenario;
    }

    private static String name(Defect defect) {
        return switch (defect) {
            case Defect.DataRace race -> "data race on " + race.location();
            case Defect.UseAfterFree use -> "use of " + use.location() + " after free";
            case Defect.ForbiddenOutcome(String outcome) -> "the forbidden outcome " + outcome;
            case Defect.Fatal fatal -> fatal.message();
            case Defect.Raised raised -> raised.key().replace('-', ' ');
            case Defect.UseAfterReturn use -> "use of " + use.location() + " after return";
            case Defect.UninitialisedRead read -> "uninitialised read of " + read.location();
            case Defect.DoubleFree _ -> "double free";
            case Defect.InvalidFree _ -> "invalid free";
            case Defect.InvalidAccess _ -> "invalid access";
            case Defect.Leak _ -> "leak";
            case Defect.Livelock _ -> "livelock";
            case Defect.Deadlock _ -> "deadlock";
        };
    }

    private static String aligned(List<String> cells, int[] widths) {
        return IntStream.range(0, cells.size())
                .mapToObj(column -> cells.get(column)
                        + " ".repeat(widths[column] - cells.get(column).length()))
                .collect(Collectors.joining("  "))
                .stripTrailing();
    }
}
