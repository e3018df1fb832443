package dev.reftorture.reports.view;

import dev.reftorture.reports.history.History;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.history.SkippedNight;
import dev.reftorture.reports.merge.Comparison;
import dev.reftorture.reports.merge.Merge;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What one report is about. */
public record Findings(
        Results results,
        Standing standing,
        List<Entry> entries,
        @Nullable Comparison comparison,
        @Nullable History history) {
    /** Of a run that has just ended, which may be one shard of several. */
    public static Findings ofRun(Results run) {
        Results results = Merge.of(List.of(run));
        return new Findings(results, Standing.of(results), entries(results), null, null);
    }

    /** Of saved results, among which a missing shard is a gap. */
    public static Findings ofSaved(List<Results> saved, List<Results> baseline) {
        Results results = Merge.of(saved);
        Comparison comparison = baseline.isEmpty() ? null : Comparison.of(results, Merge.of(baseline));
        return new Findings(results, Standing.ofAllShards(results), entries(results), comparison, null);
    }

    /** An architecture whose shards were all lost leaves no trace in the results, so the caller must name it. */
    public Findings expecting(List<String> architectures) {
        List<String> gaps = new ArrayList<>(standing.gaps());
        architectures.stream()
                .filter(arch -> results.hosts().stream()
                        .noneMatch(host ->
                                !host.emulated() && host.architecture().equalsIgnoreCase(Host.architecture(arch))))
                .forEach(arch -> gaps.add("Every shard is missing on " + arch + "."));
        return new Findings(results, standing.withGaps(gaps), entries, comparison, history);
    }

    /** History explains tonight's verdicts. It changes none of them, and so no exit code. */
    public Findings withHistory(List<Night> nights, List<SkippedNight> skipped) {
        History all = History.of(Digester.digest(results, standing), nights, skipped);
        return new Findings(results, standing, entries, comparison, all);
    }

    public boolean regressed() {
        return comparison != null && comparison.regressed();
    }

    public Standing.Level level() {
        return regressed() ? Standing.Level.FAILED : standing.level();
    }

    public int exitCode(boolean strict) {
        return regressed() ? 1 : standing.exitCode(strict);
    }

    public List<Entry> where(Predicate<Entry> wanted) {
        return entries.stream().filter(wanted).toList();
    }

    public List<Entry> with(Status status) {
        return where(entry -> entry.status() == status);
    }

    private static List<Entry> entries(Results results) {
        Map<String, Host> hosts = results.hosts().stream().collect(Collectors.toMap(Host::id, Function.identity()));
        Anchors anchors = new Anchors();
        List<Entry> entries = new ArrayList<>();
        for (Cell cell : results.cells()) {
            Host host = Objects.requireNonNull(hosts.get(cell.host()));
            // The architecture and not the host, so that a link into last night's page holds in tonight's.
            String machine = host.architecture() + (host.emulated() ? "-emulated" : "");
            String anchor = anchors.claim(
                    "cell",
                    cell.scenario(),
                    cell.subject(),
                    Objects.requireNonNullElse(cell.variant(), "default"),
                    cell.engine(),
                    machine);
            entries.add(new Entry(cell, host, anchor));
        }
        return List.copyOf(entries);
    }
}
