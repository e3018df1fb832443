package dev.reftorture.reports.view;

import dev.reftorture.reports.merge.Change;
import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Is it right, on which machines, and how do we know?
 *
 * @param problems what failed, and then what is missing
 * @param evidence what passed, and what that is worth
 */
public record Answer(String headline, List<Note> problems, List<String> evidence) {
    private static final int MOST_NOTES = 5;

    public static Answer of(Findings findings) {
        List<BugView> bugs = BugView.of(findings);
        List<Note> problems = new ArrayList<>(defects(findings, bugs));
        problems.addAll(capped(
                Groups.of(findings.with(Status.ESCAPED), Entry::code).values(),
                same -> "The control " + same.getFirst().code() + " got past " + Words.engines(same)
                        + ", which must catch it. Passes of that check cannot be trusted."));
        problems.addAll(regressions(findings));
        findings.standing().gaps().forEach(gap -> problems.add(new Note(Status.UNFINISHED, gap, "method")));
        problems.addAll(byReason(findings.with(Status.INCONCLUSIVE), "stayed inconclusive"));
        problems.addAll(byReason(findings.with(Status.UNFINISHED), "did not finish"));
        problems.addAll(EarlierFailures.notes(findings));
        problems.addAll(mixedCode(findings.results().runs()));
        problems.addAll(byReason(findings.with(Status.UNSUPPORTED), "could not run"));
        return new Answer(headline(findings, bugs.size()), List.copyOf(problems), Evidence.of(findings));
    }

    private static String headline(Findings findings, int bugs) {
        List<Entry> defects = findings.with(Status.DEFECT);
        if (!defects.isEmpty()) {
            return (bugs == 1 ? "Defect" : Numbers.count(bugs, "defect")) + " found in " + Words.subjects(defects);
        }
        if (findings.standing().count(Status.ESCAPED) > 0) {
            return "A control escaped, so passes cannot be trusted";
        }
        if (findings.regressed()) {
            return "Worse than the baseline";
        }
        if (findings.level() == Standing.Level.INCOMPLETE) {
            return "Incomplete: this is not a pass";
        }
        List<Entry> passes = Evidence.passes(findings);
        return passes.isEmpty()
                ? "As expected, but no reference count was checked"
                : "No defect found in " + Words.subjects(passes);
    }

    private static List<Note> defects(Findings findings, List<BugView> bugs) {
        Map<String, List<Entry>> byCode = Groups.of(findings.where(entry -> !entry.isControl()), Entry::code);
        List<Note> notes = new ArrayList<>();
        for (BugView bug : bugs.subList(0, Math.min(bugs.size(), MOST_NOTES))) {
            List<Entry> clean =
                    passingWhere(bug.entries(), byCode.getOrDefault(bug.shown().code(), List.of()));
            notes.add(new Note(
                    Status.DEFECT,
                    bug.extent() + (clean.isEmpty() ? "" : " It does not show under " + Words.checks(clean) + ".")
                            + " In " + bug.shown().cell().scenario() + ": "
                            + bug.shown().reason()
                            + (bug.fix().isEmpty() ? "" : " Fix: " + Words.list(bug.fix().stream()) + "."),
                    bug.anchor()));
        }
        if (bugs.size() > MOST_NOTES) {
            notes.add(new Note(
                    Status.DEFECT,
                    "And " + Numbers.count(bugs.size() - MOST_NOTES, "more defect") + ".",
                    bugs.get(MOST_NOTES).anchor()));
        }
        return notes;
    }

    /** One cell of each column that passed every failing scenario. */
    private static List<Entry> passingWhere(List<Entry> failures, List<Entry> sameCode) {
        Set<String> failing = scenarios(failures);
        return Groups.of(
                        sameCode.stream()
                                .filter(entry -> failing.contains(entry.cell().scenario()))
                                .toList(),
                        Column::of)
                .values()
                .stream()
                .filter(column -> column.stream().allMatch(entry -> entry.status() == Status.PASSED)
                        && scenarios(column).equals(failing))
                .map(List::getFirst)
                .toList();
    }

    private static Set<String> scenarios(List<Entry> entries) {
        return entries.stream().map(entry -> entry.cell().scenario()).collect(Collectors.toSet());
    }

    private static List<Note> regressions(Findings findings) {
        Comparison comparison = findings.comparison();
        if (comparison == null) {
            return List.of();
        }
        return Arrays.stream(Change.Kind.values())
                .filter(kind -> kind.regression() && !comparison.ofKind(kind).isEmpty())
                .map(kind -> new Note(
                        Status.DEFECT,
                        kind.heading() + " since the baseline: "
                                + Numbers.exact(comparison.ofKind(kind).size()) + ".",
                        "baseline"))
                .toList();
    }

    private static List<Note> mixedCode(List<Run> runs) {
        List<String> commits = runs.stream()
                .map(run -> Objects.requireNonNullElse(run.commit(), "unknown"))
                .distinct()
                .toList();
        List<String> versions = runs.stream().map(Run::version).distinct().toList();
        if (commits.size() < 2 && versions.size() < 2) {
            return List.of();
        }
        String sources = commits.size() > 1
                ? "commits (" + Words.list(commits.stream())
                : "versions of reftorture (" + Words.list(versions.stream());
        return List.of(new Note(
                Status.INCONCLUSIVE,
                "These results come from different " + sources + "), so they may not describe the same code.",
                "method"));
    }

    private static List<Note> byReason(List<Entry> entries, String what) {
        return capped(
                Groups.of(entries, Entry::reason).values(),
                same -> Numbers.count(same.size(), "cell") + " " + what + " under " + Words.engines(same) + ": "
                        + same.getFirst().reason());
    }

    private static List<Note> capped(Collection<List<Entry>> groups, Function<List<Entry>, String> sentence) {
        List<Note> notes = new ArrayList<>();
        groups.stream()
                .limit(MOST_NOTES)
                .forEach(group -> notes.add(new Note(
                        group.getFirst().status(),
                        sentence.apply(group),
                        group.getFirst().anchor())));
        List<Entry> rest =
                groups.stream().skip(MOST_NOTES).flatMap(List::stream).toList();
        if (!rest.isEmpty()) {
            Status status = rest.getFirst().status();
            notes.add(new Note(
                    status,
                    "Also marked \"" + Words.label(status) + "\": " + Numbers.count(rest.size(), "more cell") + ".",
                    "matrix"));
        }
        return notes;
    }
}
