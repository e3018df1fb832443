package dev.reftorture.reports.merge;

import dev.reftorture.reports.results.Results;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Tells one run from all others. It has no host, since a merge may rename that. */
public record RunStamp(String architecture, Instant started, Revision revision) {
    public static List<RunStamp> of(Results results) {
        Map<String, String> architectures = CellKey.architectures(results);
        return results.runs().stream()
                .map(run -> new RunStamp(architectures.getOrDefault(run.host(), ""), run.started(), Revision.of(run)))
                .toList();
    }
}
