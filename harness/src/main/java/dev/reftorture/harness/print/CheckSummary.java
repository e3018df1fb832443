package dev.reftorture.harness.print;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.text.Prose;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The last lines of a check: the verdict, what each engine covered, and what none did. */
public record CheckSummary(String label, Results results, List<String> notes) {
    public String text() {
        List<String> lines = new ArrayList<>(List.of(headline()));
        groups(own(), Cell::engine).forEach((engine, cells) -> lines.add("  %-9s %s".formatted(engine, tally(cells))));
        List<Cell> unanswered = own().stream()
                .filter(cell -> cell.status().open() || cell.status() == Status.UNSUPPORTED)
                .toList();
        groups(unanswered, cell -> String.valueOf(cell.reason())).forEach((reason, cells) -> {
            List<String> scenarios =
                    cells.stream().map(Cell::scenario).distinct().toList();
            String where = scenarios.size() == 1 ? scenarios.getFirst() : Prose.count(scenarios.size(), "scenario");
            lines.addAll(Prose.wrap("- ", isOfAProgram() ? reason : reason + " (" + where + ")"));
        });
        (isOfAProgram() ? unbackedProgram() : RunSummary.unbacked(results))
                .ifPresent(caveat -> lines.addAll(Prose.wrap("- ", caveat)));
        notes.forEach(note -> lines.addAll(Prose.wrap("- ", note)));
        return Printable.of(String.join("\n", lines) + "\n");
    }

    /** One engine's answer, while the next is at work. */
    public String interim(Engine done, Engine next) {
        List<Cell> cells =
                own().stream().filter(cell -> cell.engine().equals(done.id())).toList();
        return done.id() + ": " + tally(cells) + ". Going on with " + next.id() + ".\n";
    }

    private boolean isOfAProgram() {
        return results.cells().stream().anyMatch(cell -> cell.scenario().equals(CellId.PROGRAM));
    }

    private Optional<String> unbackedProgram() {
        List<String> engines =
                own().stream().filter(Cell::isUnbacked).map(Cell::engine).toList();
        if (engines.isEmpty() || Standing.of(results).level() == Standing.Level.FAILED) {
            return Optional.empty();
        }
        return Optional.of(
                own().stream().anyMatch(cell -> !cell.backedBy().isEmpty())
                        ? "The pass under " + Prose.some(engines) + " has no control."
                        : "This pass has no control: nothing failed with the orders relaxed, the read-modify-writes split or the locks left out."
                                + " The program may not test what its author thinks.");
    }

    private List<Cell> own() {
        return results.cells().stream().filter(cell -> cell.variant() == null).toList();
    }

    private String headline() {
        long failing = own().stream()
                .filter(cell -> cell.status().failed())
                .map(Cell::scenario)
                .distinct()
                .count();
        return switch (Standing.of(results).level()) {
            case PASSED -> Prose.heading("PASS", label);
            case INCOMPLETE -> Prose.heading("INCONCLUSIVE", label);
            case FAILED ->
                isOfAProgram()
                        ? Printable.line(label) + " fails."
                        : Printable.line(label) + " fails " + failing + " of "
                                + Prose.count(results.scenarios().size(), "scenario") + ".";
        };
    }

    private String tally(List<Cell> cells) {
        List<String> parts = new ArrayList<>();
        groups(cells, cell -> cell.verdict().id())
                .forEach((verdict, same) ->
                        parts.add((isOfAProgram() ? "" : same.size() + " ") + verdict.replace('-', ' ')));
        long samples = cells.stream().mapToLong(Cell::samples).sum();
        Basis basis = cells.getFirst().basis();
        String fewest = cells.stream()
                .filter(cell -> basis != Basis.MODELLED && cell.status() == Status.PASSED)
                .map(Cell::samples)
                .min(Long::compare)
                .map(least -> "; each pass took " + Prose.count(least, "sample") + " or more")
                .orElse("");
        return String.join(", ", parts) + " ("
                + (samples == 0 && isOfAProgram()
                        ? ""
                        : Prose.count(samples, basis == Basis.MODELLED ? "execution" : "sample") + ", ")
                + basis.id() + ")" + (isOfAProgram() ? caught(cells.getFirst()) : fewest);
    }

    private static String caught(Cell cell) {
        return cell.backedBy().isEmpty() ? "" : "; controls caught: " + String.join(", ", cell.backedBy());
    }

    private static Map<String, List<Cell>> groups(List<Cell> cells, Function<Cell, String> key) {
        return cells.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
