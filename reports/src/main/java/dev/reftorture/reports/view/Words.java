package dev.reftorture.reports.view;

import dev.reftorture.reports.merge.Change;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Status;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's vocabulary. Each status has a sign and a word, so that colour carries nothing alone. */
public final class Words {
    private static final int MOST_LISTED = 8;

    private Words() {}

    public static String sign(Status status) {
        return switch (status) {
            case DEFECT -> "✗";
            case ESCAPED -> "!";
            case INCONCLUSIVE -> "?";
            case UNFINISHED -> "…";
            case UNSUPPORTED -> "–";
            case NOT_OBSERVED -> "○";
            case PASSED -> "✓";
            case CAUGHT -> "◆";
        };
    }

    public static String label(Status status) {
        return switch (status) {
            case DEFECT -> "defect";
            case ESCAPED -> "escaped";
            case INCONCLUSIVE -> "inconclusive";
            case UNFINISHED -> "unfinished";
            case UNSUPPORTED -> "cannot run";
            case NOT_OBSERVED -> "not observed";
            case PASSED -> "passed";
            case CAUGHT -> "caught";
        };
    }

    public static String tally(Status status, int count) {
        return status == Status.DEFECT ? Numbers.exact(count) + " failed" : Numbers.exact(count) + " " + label(status);
    }

    public static String code(Cell cell) {
        return cell.variant() == null ? cell.subject() : cell.subject() + " (" + cell.variant() + ")";
    }

    public static String change(Change change) {
        Cell cell = change.cell();
        return cell.scenario() + " · " + code(cell) + " · " + cell.engine() + " · "
                + cell.basis().id() + " on " + change.architecture() + ": " + change.detail();
    }

    /** "a, b and c", without repeats, and cut short when long. */
    public static String list(Stream<String> items) {
        List<String> all = items.distinct().toList();
        if (all.size() > MOST_LISTED + 1) {
            return String.join(", ", all.subList(0, MOST_LISTED)) + " and " + (all.size() - MOST_LISTED) + " more";
        }
        return all.size() < 2
                ? String.join("", all)
                : String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.getLast();
    }

    static String subjects(List<Entry> entries) {
        return list(entries.stream().map(entry -> entry.cell().subject()).sorted(Names.SUBJECT_ORDER));
    }

    static String engines(List<Entry> entries) {
        return list(entries.stream()
                .map(entry -> entry.cell().engine())
                .distinct()
                .sorted(Names.ENGINE_ORDER)
                .map(engine -> Names.describedBy(engine).isEmpty() || engine.equals("sc")
                        ? engine
                        : engine + " (" + Names.describedBy(engine) + ")"));
    }

    static String scenarios(List<Entry> entries) {
        return Numbers.count(
                entries.stream()
                        .map(entry -> entry.cell().scenario())
                        .distinct()
                        .count(),
                "scenario");
    }

    /** "jcstress on x86-64 hardware, and modelled sc and tso (x86)". */
    static String checks(List<Entry> entries) {
        return Groups.sorted(entries, Entry::platform).entrySet().stream()
                .map(group -> group.getKey().basis() == Basis.MODELLED
                        ? "modelled " + engines(group.getValue())
                        : engines(group.getValue()) + " on " + group.getKey().label())
                .collect(Collectors.joining(", and "));
    }
}
