package dev.reftorture.harness.print;

import dev.reftorture.harness.text.Prose;
import dev.reftorture.reports.render.Printable;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.view.Scope;
import dev.reftorture.runtime.Control;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a run prints at its end. It fits a screen, and the report has the rest. */
public record RunSummary(Results results, List<String> notes, boolean strict) {
    private static final int LISTED_PROBLEMS = 5;
    private static final int LISTED_PASSES = 10;
    private static final int LISTED_SUBJECTS = 4;

    private static final String ROW = "%-16s %-9s %7s %16s %12s %8s  %s\n";

    public void print(PrintWriter out) {
        printFirstDefect(out);
        printTable(out);
        out.println();
        printSamples(out);
        printProblems(out);
        printCaveats(out);
        out.println(verdict());
    }

    private void printFirstDefect(PrintWriter out) {
        results.cells().stream()
                .filter(cell -> cell.status() == Status.DEFECT && cell.failure() != null)
                // A witness shows the cause, where stress shows only the effect.
                .min(Comparator.comparing(
                        cell -> Objects.requireNonNull(cell.failure()).witness() == null))
                .ifPresent(cell -> out.println(FailurePrinter.answer(cell)));
    }

    private void printTable(PrintWriter out) {
        out.printf(
                Locale.ROOT, ROW, "engine", "basis", "passed", "controls caught", "cannot show", "not run", "subjects");
        for (String engine :
                results.cells().stream().map(Cell::engine).distinct().toList()) {
            List<Cell> cells = results.cells().stream()
                    .filter(cell -> cell.engine().equals(engine))
                    .toList();
            List<Cell> due = cells.stream()
                    .filter(cell -> cell.status() != Status.UNSUPPORTED)
                    .toList();
            long defaults = due.stream()
                    .filter(cell -> cell.expected() == Expectation.MUST_PASS)
                    .count();
            long notObserved = count(due, Status.NOT_OBSERVED);
            out.printf(
                    Locale.ROOT,
                    ROW,
                    engine,
                    cells.getFirst().basis().id(),
                    count(due, Status.PASSED) + "/" + defaults,
                    count(due, Status.CAUGHT) + "/" + (due.size() - defaults - notObserved),
                    notObserved,
                    count(cells, Status.UNSUPPORTED) + count(cells, Status.UNFINISHED),
                    subjectsOf(cells));
        }
    }

    /** A caught control says little about a rarer race, so each pass under stress says how far it looked. */
    private void printSamples(PrintWriter out) {
        List<Cell> passes = results.cells().stream()
                .filter(cell -> cell.status() == Status.PASSED && cell.basis() != Basis.MODELLED && cell.samples() > 0)
                .toList();
        List<Cell> listed = passes.stream()
                .filter(cell -> passes.size() <= LISTED_PASSES || cell.isUnbacked())
                .toList();
        listed.forEach(cell -> out.println(heading(cell) + "  " + Prose.count(cell.samples(), "sample")));
        if (listed.size() < passes.size()) {
            LongSummaryStatistics samples =
                    passes.stream().mapToLong(Cell::samples).summaryStatistics();
            out.printf(
                    Locale.ROOT,
                    "Each pass under stress took %,d to %,d samples. The report has them all.\n",
                    samples.getMin(),
                    samples.getMax());
        }
    }

    private void printProblems(PrintWriter out) {
        List<Cell> problems = results.cells().stream()
                .filter(cell -> cell.status().failed() || cell.status() == Status.INCONCLUSIVE)
                .sorted(Comparator.comparing(Cell::status))
                .toList();
        problems.stream()
                .limit(LISTED_PROBLEMS)
                .forEach(cell -> out.println(heading(cell) + "\n  " + Printable.line(String.valueOf(cell.reason()))));
        if (problems.size() > LISTED_PROBLEMS) {
            out.println("The report has " + (problems.size() - LISTED_PROBLEMS) + " more.");
        }
    }

    static Optional<String> unbacked(Results results) {
        int passes = Standing.of(results).unbacked();
        return Optional.of("Passed with no control (" + passes + "): Nothing shows that these checks can fail.")
                .filter(_ -> passes > 0);
    }

    private void printCaveats(PrintWriter out) {
        Scope.of(results).ifPresent(scope -> out.print(Prose.paragraph(scope)));
        unbacked(results).ifPresent(out::println);
        results.cells().stream()
                .filter(cell -> !cell.status().ran())
                .collect(Collectors.groupingBy(
                        cell -> String.valueOf(cell.reason()), TreeMap::new, Collectors.counting()))
                .forEach((reason, cells) -> out.println("Not run (" + cells + "): " + reason));
        notes.forEach(note -> out.print(Prose.paragraph(Printable.line(note))));
        if (!results.runs().getFirst().complete()
                && notes.isEmpty()
                && count(results.cells(), Status.UNFINISHED) == 0) {
            out.println("Every cell has a result, but the run was stopped or out of budget before its last sample.");
        }
        if (results.cells().stream()
                .anyMatch(
                        cell -> cell.basis() != Basis.MODELLED && cell.status().ran())) {
            out.println(results.hosts().getFirst().whatStressMisses());
            String unseen = Arrays.stream(Control.values())
                    .filter(control -> control.flaw() == Control.Flaw.ORDERING)
                    .map(Control::id)
                    .collect(Collectors.joining(", "));
            if (!results.controls().isEmpty()) {
                out.println("That leaves " + unseen + " to the rc11 engine.");
            }
        }
    }

    private String verdict() {
        Standing standing = Standing.of(results);
        long ran = results.cells().stream().filter(cell -> cell.status().ran()).count();
        String tally = ran + " of " + results.cells().size() + " planned cells ran in "
                + results.runs().getFirst().millis() / 1000 + " s.";
        return switch (standing.level()) {
            case FAILED ->
                "FAIL: " + tally + " Defects: " + standing.count(Status.DEFECT) + ". Controls that got past a model: "
                        + standing.count(Status.ESCAPED) + ".";
            case INCOMPLETE -> "INCOMPLETE: " + tally + " This is not a pass.";
            case PASSED ->
                standing.exitCode(strict) == 0
                        ? "PASS: " + tally
                        : "INCOMPLETE: " + tally
                                + (standing.count(Status.UNSUPPORTED) > 0
                                        ? " --strict needs them all."
                                        : " --strict needs a control behind each pass.");
        };
    }

    private static String subjectsOf(List<Cell> cells) {
        List<String> subjects = cells.stream().map(Cell::subject).distinct().toList();
        return subjects.size() > LISTED_SUBJECTS ? subjects.size() + " subjects" : String.join(" ", subjects);
    }

    private static long count(List<Cell> cells, Status status) {
        return cells.stream().filter(cell -> cell.status() == status).count();
    }

    private static String heading(Cell cell) {
        return Prose.heading(
                cell.status().name(),
                cell.scenario(),
                cell.subject() + (cell.variant() == null ? "" : " " + cell.variant()),
                cell.engine());
    }
}
