package dev.reftorture.reports.view;

import dev.reftorture.reports.merge.CellKey;
import dev.reftorture.reports.merge.Change;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Status;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report's vocabulary. Each status has a sign and a word, so that colour carries nothing alone. */
public final class Words {
    private static final int MOST_LISTED = 8;
    private static final int LONGEST_NAME = 300;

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
        return code(cell.subject(), Objects.requireNonNullElse(cell.variant(), ""));
    }

    public static String change(Change change) {
        return cell(CellKey.of(change.cell(), change.architecture())) + ": " + change.detail();
    }

    static String cell(CellKey cell) {
        return name(cell.scenario()) + " · " + code(name(cell.subject()), name(cell.variant())) + " · "
                + name(cell.engine()) + " · " + cell.basis().id() + " on " + name(cell.architecture());
    }

    /** A file may give a name once that a report repeats for each cell, so its length needs a bound. */
    static String name(String name) {
        return cut(name, LONGEST_NAME);
    }

    public static String cut(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    /** Breaks at spaces, and inside a word only if that is longer than a line. */
    public static List<String> wrap(String text, int width) {
        return Pattern.compile("\\S.{0," + (width - 1) + "}(?=\\s|$)|\\S{1," + width + "}")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static String code(String subject, String variant) {
        return variant.isEmpty() ? subject : subject + " (" + variant + ")";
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

    public static String hosts(Stream<Host> hosts) {
        return list(hosts.map(host -> name(host.cpu()) + " (" + name(host.id()) + ")"));
    }

    static String subjects(List<Entry> entries) {
        return list(entries.stream().map(entry -> entry.cell().subject()).sorted(Names.SUBJECT_ORDER));
    }

    static String engines(List<Entry> entries) {
        return engines(entries.stream().map(entry -> entry.cell().engine()));
    }

    static String engines(Stream<String> names) {
        return list(names.distinct()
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
