package dev.reftorture.harness.check;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The last lines of a check: the verdict, what each engine covered, and what none did. */
record Closing(String label, Results results, List<String> notes) {
    static final String STRESS_ALONE = "A prebuilt library gets stress alone. Stress cannot see a data race, a leaked"
            + " block or a use after free that does no harm in these runs, and on x86 it cannot see a missing release or"
            + " acquire. Give check the sources to have those explored.";

    String text() {
        List<Cell> own =
                results.cells().stream().filter(cell -> cell.variant() == null).toList();
        List<String> lines = new ArrayList<>(List.of(headline(own)));
        groups(own, Cell::engine).forEach((engine, cells) -> lines.add("  %-9s %s".formatted(engine, tally(cells))));
        List<Cell> unanswered = own.stream()
                .filter(cell -> cell.status().open() || cell.status() == Status.UNSUPPORTED)
                .toList();
        groups(unanswered, cell -> String.valueOf(cell.reason())).forEach((reason, cells) -> {
            List<String> scenarios =
                    cells.stream().map(Cell::scenario).distinct().toList();
            String where = scenarios.size() == 1 ? scenarios.getFirst() : Prose.count(scenarios.size(), "scenario");
            lines.addAll(Prose.wrap("- ", reason + " (" + where + ")"));
        });
        notes.forEach(note -> lines.addAll(Prose.wrap("- ", note)));
        return String.join("\n", lines) + "\n";
    }

    private String headline(List<Cell> own) {
        long failing = own.stream()
                .filter(cell -> cell.status().failed())
                .map(Cell::scenario)
                .distinct()
                .count();
        return switch (Standing.of(results).level()) {
            case PASSED -> "PASS  " + label;
            case INCOMPLETE -> "INCONCLUSIVE  " + label;
            case FAILED ->
                label + " fails " + failing + " of "
                        + Prose.count(results.scenarios().size(), "scenario") + ".";
        };
    }

    private static String tally(List<Cell> cells) {
        List<String> parts = new ArrayList<>();
        groups(cells, cell -> cell.verdict().id())
                .forEach((verdict, same) -> parts.add(same.size() + " " + verdict.replace('-', ' ')));
        long samples = cells.stream().mapToLong(Cell::samples).sum();
        Basis basis = cells.getFirst().basis();
        return String.join(", ", parts) + " (" + Prose.count(samples, basis == Basis.MODELLED ? "execution" : "sample")
                + ", " + basis.id() + ")";
    }

    private static Map<String, List<Cell>> groups(List<Cell> cells, Function<Cell, String> key) {
        return cells.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
