package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** How results differ from a baseline. Counts and rates play no part. */
public record Comparison(List<Change> changes) {
    public static Comparison of(Results results, Results baseline) {
        Map<CellKey, List<Cell>> today = CellKey.group(results);
        Map<CellKey, List<Cell>> earlier = CellKey.group(baseline);
        Set<CellKey> keys = new LinkedHashSet<>(today.keySet());
        keys.addAll(earlier.keySet());
        List<RunStamp> runs = RunStamp.of(results);
        List<RunStamp> earlierRuns = RunStamp.of(baseline);
        List<Change> changes = new ArrayList<>();
        for (CellKey key : keys) {
            List<Cell> now = today.getOrDefault(key, List.of());
            List<Cell> before = ran(earlier.getOrDefault(key, List.of()));
            verdictChange(key, now, before)
                    .map(change ->
                            change.kind() == Change.Kind.FIX ? fixOrFlake(change, key, runs, earlierRuns) : change)
                    .ifPresent(changes::add);
            newOutcomes(key, now, before).ifPresent(changes::add);
        }
        return new Comparison(List.copyOf(changes));
    }

    public List<Change> ofKind(Change.Kind kind) {
        return changes.stream().filter(change -> change.kind() == kind).toList();
    }

    public boolean regressed() {
        return changes.stream().anyMatch(change -> change.kind().regression());
    }

    /** Whether a cell with this status is evidence that an earlier failure has not recurred. */
    public static boolean clears(Status status) {
        return status == Status.PASSED || status == Status.CAUGHT;
    }

    /** Of cells with one key, the worst that ran, or else the first. */
    public static Cell deciding(List<Cell> cells) {
        List<Cell> ran = ran(cells);
        return ran.isEmpty() ? cells.getFirst() : worst(ran);
    }

    private static Optional<Change> verdictChange(CellKey key, List<Cell> now, List<Cell> before) {
        if (ran(now).isEmpty()) {
            return before.stream()
                    .findFirst()
                    .map(old -> now.isEmpty()
                            ? new Change(Change.Kind.VANISHED, old, key.architecture(), "It is not in these results.")
                            : new Change(
                                    Change.Kind.VANISHED, now.getFirst(), key.architecture(), reason(now.getFirst())));
        }
        Cell cell = deciding(now);
        return kind(cell, before).map(kind -> new Change(kind, cell, key.architecture(), reason(cell)));
    }

    private static Optional<Change.Kind> kind(Cell cell, List<Cell> before) {
        Status status = cell.status();
        if (!before.isEmpty()) {
            Cell old = worst(before);
            if (old.status() == status) {
                return Optional.empty();
            }
            if (old.status() == Status.CAUGHT
                    && cell.verdict() != Verdict.FAIL
                    && status != Status.PASSED
                    && !(luck(old) && luck(cell))) {
                return Optional.of(Change.Kind.NO_LONGER_CAUGHT);
            }
            if (old.status().failed() && clears(status)) {
                return Optional.of(Change.Kind.FIX);
            }
        }
        return status.failed() ? Optional.of(Change.Kind.NEW_FAILURE) : Optional.empty();
    }

    /** Nothing was fixed where nothing was changed. */
    private static Change fixOrFlake(Change fix, CellKey key, List<RunStamp> runs, List<RunStamp> earlierRuns) {
        Revision revision = Revision.on(key.architecture(), runs);
        return key.isStress() && revision.isSameCodeAs(Revision.on(key.architecture(), earlierRuns))
                ? new Change(
                        Change.Kind.FLAKY,
                        fix.cell(),
                        fix.architecture(),
                        "It failed in the baseline and passes now, both at commit " + revision.commit() + ".")
                : fix;
    }

    /** Stress may catch such a control one night and miss it the next. */
    private static boolean luck(Cell cell) {
        return cell.expected() == Expectation.MAY_FAIL && cell.basis() != Basis.MODELLED;
    }

    private static Optional<Change> newOutcomes(CellKey key, List<Cell> now, List<Cell> before) {
        Set<String> fresh = outcomes(now);
        fresh.removeAll(outcomes(before));
        return before.isEmpty() || fresh.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Change(Change.Kind.NEW_OUTCOME, worst(now), key.architecture(), String.join("; ", fresh)));
    }

    private static Set<String> outcomes(List<Cell> cells) {
        return cells.stream()
                .flatMap(cell -> cell.outcomes().stream()
                        .filter(outcome -> outcome.count() > 0 || cell.basis() == Basis.MODELLED))
                .map(Outcome::id)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static String reason(Cell cell) {
        return Objects.requireNonNullElse(
                cell.reason(), "Its verdict is now " + cell.verdict().id() + ".");
    }

    private static List<Cell> ran(List<Cell> cells) {
        return cells.stream().filter(cell -> cell.status().ran()).toList();
    }

    private static Cell worst(List<Cell> cells) {
        return Collections.min(cells, Comparator.comparing(Cell::status));
    }
}
