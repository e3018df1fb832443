package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Graph;
import dev.reftorture.reports.results.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The catches of one control, with the one that is easiest to follow first. */
public record FailureGroup(String name, List<Entry> entries) {

    public static List<FailureGroup> caughtControls(Findings findings) {
        return Groups.sorted(findings.with(Status.CAUGHT), Entry::variant).entrySet().stream()
                .map(group -> new FailureGroup(group.getKey(), clearestFirst(group.getValue())))
                .toList();
    }

    public List<Entry> others() {
        return entries.subList(1, entries.size());
    }

    static List<Entry> clearestFirst(List<Entry> entries) {
        return entries.stream()
                .sorted(Comparator.comparing(
                                (Entry entry) -> graph(entry).map(Graph::race).isEmpty())
                        .thenComparing(entry ->
                                graph(entry).map(graph -> graph.steps().size()).orElse(Integer.MAX_VALUE))
                        .thenComparing(entry -> entry.cell().failure() == null))
                .toList();
    }

    public static Optional<Graph> graph(Entry entry) {
        return Optional.ofNullable(entry.cell().failure())
                .map(Failure::graph)
                .filter(graph -> !graph.steps().isEmpty());
    }
}
