package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sentences on what passed where, and on how far those passes reach. */
final class Evidence {
    private static final int MOST_CLAUSES = 5;

    private Evidence() {}

    static List<Entry> passes(Findings findings) {
        return findings.where(entry -> entry.status() == Status.PASSED
                && !Names.isCalibration(entry.cell().scenario()));
    }

    static List<String> of(Findings findings) {
        List<Entry> passes = passes(findings);
        List<String> sentences = new ArrayList<>();
        Scope.of(findings.results()).ifPresent(sentences::add);
        Groups.sorted(findings.with(Status.PASSED), Entry::platform)
                .forEach((platform, entries) -> sentences.add(passed(platform, entries)));
        controls(findings, passes).ifPresent(sentences::add);
        passes.stream()
                .filter(Evidence::onHardware)
                .map(entry -> entry.host().whatStressMisses())
                .distinct()
                .forEach(sentences::add);
        if (!passes.isEmpty()
                && findings.where(entry -> entry.status().ran()
                                && Names.isWeakModel(entry.cell().engine()))
                        .isEmpty()) {
            sentences.add("Neither armv8 nor rc11 ran, so a missing release or acquire could have gone unseen.");
        }
        List<String> absent = Stream.of("x86-64", "AArch64")
                .filter(name -> findings.where(entry ->
                                entry.status().ran() && entry.platform().equals(new Platform(Basis.HARDWARE, name)))
                        .isEmpty())
                .toList();
        if (!absent.isEmpty() && !passes.isEmpty()) {
            sentences.add("No result here was measured on " + String.join(" or ", absent) + " hardware.");
        }
        List<Run> runs = findings.results().runs();
        if (runs.size() == 1 && runs.getFirst().shard() instanceof Run.Shard(int index, int count) && count > 1) {
            sentences.add("This is shard " + index + " of " + count + " alone.");
        }
        return List.copyOf(sentences);
    }

    private static String passed(Platform platform, List<Entry> entries) {
        long samples = Numbers.sum(entries, entry -> entry.cell().samples());
        String extent = samples == 0
                ? ""
                : " in " + Numbers.count(samples, platform.basis() == Basis.MODELLED ? "execution" : "sample");
        long calibrating = entries.stream()
                .filter(entry -> Names.isCalibration(entry.cell().scenario()))
                .count();
        String what = Numbers.count(entries.size(), "cell") + " passed" + extent + ": " + whoPassedWhat(entries) + "."
                + (calibrating == 0
                        ? ""
                        : " Of those, " + Numbers.exact(calibrating) + " only measure reordering, and test no count.");
        return switch (platform.basis()) {
            case HARDWARE -> "On " + platform.label() + ", " + what;
            case EMULATED ->
                "On emulated " + platform.architecture() + ", " + what + " Emulation is no evidence about ordering.";
            case MODELLED -> "In models, " + what;
        };
    }

    /** Names subjects together only where the same engines passed them. */
    private static String whoPassedWhat(List<Entry> entries) {
        Map<String, List<List<Entry>>> byEngines =
                Groups.of(Groups.of(entries, entry -> entry.cell().subject()).values(), Words::engines);
        return byEngines.entrySet().stream()
                .limit(MOST_CLAUSES)
                .map(group -> Words.subjects(
                                group.getValue().stream().map(List::getFirst).toList()) + " under " + group.getKey())
                .collect(Collectors.joining("; ", "", byEngines.size() > MOST_CLAUSES ? "; and others" : ""));
    }

    private static Optional<String> controls(Findings findings, List<Entry> passes) {
        Map<String, List<Entry>> controls = Groups.sorted(
                findings.where(entry -> entry.isControl() && entry.status().ran()), Entry::variant);
        long unbacked = findings.standing().unbacked();
        if (controls.isEmpty()) {
            return unbacked == 0
                    ? Optional.empty()
                    : Optional.of("No control ran, so these results do not show that the checks can fail.");
        }
        Set<String> forModels = findings.results().controls().stream()
                .filter(control -> control.engines().stream().allMatch(Names::isModelled))
                .map(Control::name)
                .collect(Collectors.toSet());
        boolean stressed = passes.stream().anyMatch(Evidence::onHardware);
        List<String> missed = new ArrayList<>();
        List<String> hidden = new ArrayList<>();
        controls.forEach((name, entries) -> {
            List<Entry> catches = entries.stream()
                    .filter(entry -> entry.status() == Status.CAUGHT)
                    .toList();
            if (catches.isEmpty()) {
                missed.add(name);
            } else if (catches.stream().noneMatch(Evidence::onHardware)
                    && stressed
                    && (forModels.contains(name) || entries.stream().anyMatch(Evidence::onHardware))) {
                hidden.add(name);
            }
        });
        return Optional.of("The checks caught " + (controls.size() - missed.size()) + " of "
                + Numbers.count(controls.size(), "control") + " (code that is broken on purpose), in "
                + Numbers.count(findings.standing().count(Status.CAUGHT), "cell") + "."
                + (missed.isEmpty()
                        ? ""
                        : " None showed " + Words.list(missed.stream())
                                + ", so these passes say nothing about such bugs.")
                + (hidden.isEmpty()
                        ? ""
                        : " No stress on hardware caught " + Words.list(hidden.stream())
                                + ", so its passes say nothing about such bugs.")
                + (unbacked == 0 ? "" : " No caught control backs " + Numbers.exact(unbacked) + " of the passes."));
    }

    private static boolean onHardware(Entry entry) {
        return entry.cell().basis() == Basis.HARDWARE;
    }
}
