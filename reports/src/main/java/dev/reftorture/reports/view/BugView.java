package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Bug;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The failures of code that must pass which have one cause.
 *
 * @param shown the failure that is easiest to follow
 * @param others the other cells that fail for it
 */
public record BugView(int number, Entry shown, List<Bug.Line> lines, List<String> fix, List<Entry> others) {
    private static final Pattern FIX = Pattern.compile("(?m)^Fix: +(\\S+ .*?)(  \\(.*)?$");
    private static final Pattern CURES_ALL = Pattern.compile("(?m)^Fix: .*all scenarios then pass");
    private static final Pattern NUMBER_OR_ACTOR = Pattern.compile("0x\\p{XDigit}+|\\d+|\\w+'s ");

    /** A forbidden outcome is one bug of its scenario, whichever subjects and engines show it. */
    private record Key(String codeOrScenario, String cause) {}

    private record Recorded(Bug bug, Entry entry) {}

    public static List<BugView> of(Findings findings) {
        List<Entry> defects = findings.with(Status.DEFECT);
        Map<List<String>, List<Entry>> byScenario = Groups.of(
                defects, entry -> List.of(entry.cell().scenario(), entry.cell().subject()));
        Set<String> withOneCure = defects.stream()
                .filter(entry -> CURES_ALL.matcher(traceOf(entry)).find())
                .map(Entry::code)
                .collect(Collectors.toSet());
        Function<Entry, Key> keys = entry -> keyOf(
                explaining(
                        entry,
                        byScenario.getOrDefault(
                                List.of(entry.cell().scenario(), entry.cell().subject()), List.of())),
                withOneCure);
        Map<Key, Recorded> recorded = new LinkedHashMap<>();
        Anchors anchors = new Anchors();
        for (Bug bug : findings.results().bugs()) {
            entryOf(bug, byScenario.getOrDefault(List.of(bug.scenario(), bug.subject()), List.of()), anchors)
                    .ifPresent(entry -> recorded.merge(
                            keys.apply(entry),
                            new Recorded(bug, entry),
                            (first, next) -> first.entry.cell().basis() != Basis.MODELLED
                                            && next.entry.cell().basis() == Basis.MODELLED
                                    ? next
                                    : first));
        }
        Map<Key, List<Entry>> failing = Groups.of(defects, keys);
        List<BugView> views = new ArrayList<>();
        Stream.concat(recorded.keySet().stream(), failing.keySet().stream())
                .distinct()
                .forEach(key -> {
                    List<Entry> cells = FailureGroup.clearestFirst(failing.getOrDefault(key, List.of()));
                    Recorded own = recorded.get(key);
                    Entry shown = own == null ? cells.getFirst() : own.entry;
                    views.add(new BugView(
                            views.size() + 1,
                            shown,
                            own == null ? List.of() : own.bug.lines(),
                            own == null ? List.of() : own.bug.fix(),
                            cells.stream()
                                    .filter(entry -> !entry.anchor().equals(shown.anchor()))
                                    .toList()));
                });
        return List.copyOf(views);
    }

    public String anchor() {
        return "bug." + number;
    }

    public List<Entry> entries() {
        return Stream.concat(Stream.of(shown), others.stream()).toList();
    }

    /** Which code it is in, and where it shows. */
    public String extent() {
        List<Entry> all = entries();
        List<String> codes = all.stream().map(Entry::code).distinct().toList();
        return Words.list(codes.stream()) + (codes.size() == 1 ? " fails " : " fail ") + Words.scenarios(all)
                + " under " + Words.checks(all) + ".";
    }

    /** Stress shows only an effect. Where a model fails the same scenario, that has the cause. */
    private static Entry explaining(Entry entry, List<Entry> sameScenario) {
        return entry.cell().basis() == Basis.MODELLED
                ? entry
                : sameScenario.stream()
                        .filter(other -> other.cell().basis() == Basis.MODELLED
                                && other.variant().equals(entry.variant()))
                        .findFirst()
                        .orElse(entry);
    }

    private static Key keyOf(Entry entry, Set<String> withOneCure) {
        Optional<Outcome> forbidden =
                entry.forbiddenOutcome().filter(_ -> entry.reason().startsWith("Forbidden outcome"));
        if (forbidden.isPresent()) {
            return new Key(entry.cell().scenario(), forbidden.get().id());
        }
        Failure failure = entry.cell().failure();
        if (failure != null && failure.bug() != null) {
            return new Key(entry.code(), failure.bug());
        }
        // Results of the first release name no bugs, and give a fix only with the first failure that it cures.
        if (withOneCure.contains(entry.code())) {
            return new Key(entry.code(), "");
        }
        Matcher fix = FIX.matcher(traceOf(entry));
        return new Key(
                entry.code(),
                fix.find()
                        ? fix.group(1)
                        : NUMBER_OR_ACTOR.matcher(entry.reason()).replaceAll(""));
    }

    private static String traceOf(Entry entry) {
        Failure failure = entry.cell().failure();
        return failure == null ? "" : failure.trace();
    }

    /** A cell holds one failure. Another bug of the same cell gets a copy of it. */
    private static Optional<Entry> entryOf(Bug bug, List<Entry> sameScenario, Anchors anchors) {
        List<Entry> cells = sameScenario.stream()
                .filter(entry -> entry.cell().engine().equals(bug.engine()))
                .toList();
        return cells.stream()
                .filter(entry -> bug.failure().equals(entry.cell().failure()))
                .findFirst()
                .or(() -> cells.stream()
                        .findFirst()
                        .map(entry -> new Entry(
                                entry.cell().toBuilder()
                                        .reason(bug.sentence())
                                        .failure(bug.failure())
                                        .build(),
                                entry.host(),
                                anchors.claim("failure", bug.scenario(), bug.subject(), bug.engine()))));
    }
}
