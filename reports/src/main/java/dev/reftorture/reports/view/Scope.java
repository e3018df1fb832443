package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** How much of the catalogue some results cover. */
public final class Scope {
    private Scope() {}

    /** Empty where no run had scenarios to choose from. */
    public static Optional<String> of(Results results) {
        List<Run> runs =
                results.runs().stream().filter(run -> run.knownScenarios() > 0).toList();
        int known = runs.stream().mapToInt(Run::knownScenarios).max().orElse(0);
        long ran = scenarios(results, _ -> true);
        // Merged with a check or with other classes, the results have no one catalogue.
        if (runs.isEmpty()
                || runs.size() < results.runs().size()
                || runs.stream().map(Run::setup).distinct().count() > 1
                || ran > known) {
            return Optional.empty();
        }
        long onHardware = scenarios(results, cell -> cell.basis() == Basis.HARDWARE);
        return Optional.of("This covers " + ran + " of " + Numbers.count(known, "scenario")
                + (onHardware == 0
                        ? ", none on hardware."
                        : onHardware == ran ? "." : ", and " + onHardware + " of them on hardware."));
    }

    private static long scenarios(Results results, Predicate<Cell> wanted) {
        return results.cells().stream()
                .filter(cell -> cell.variant() == null
                        && cell.status().ran()
                        && !Names.isSoak(cell.scenario())
                        && wanted.test(cell))
                .map(Cell::scenario)
                .distinct()
                .count();
    }
}
