package dev.reftorture.reports.view;

import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that the page says of one scenario.
 *
 * @param open whether it is unfolded when the page opens
 */
public record ScenarioView(Scenario scenario, String anchor, List<Entry> entries, OutcomeTable outcomes, boolean open) {
    private static final int MOST_OPEN = 8;

    /** The first few that ran on hardware and have a weak outcome start unfolded, and so does a scenario that is alone. */
    public static List<ScenarioView> of(Findings findings) {
        Map<String, Scenario> described = new HashMap<>();
        findings.results().scenarios().forEach(scenario -> described.put(scenario.id(), scenario));
        Anchors anchors = new Anchors();
        Map<String, List<Entry>> byId =
                Groups.of(findings.entries(), entry -> entry.cell().scenario());
        List<ScenarioView> views = new ArrayList<>();
        byId.forEach((id, entries) -> {
            Scenario scenario = described.getOrDefault(id, new Scenario(id, "", 0, null, List.of()));
            OutcomeTable table = OutcomeTable.of(scenario.outcomes(), entries);
            boolean open = byId.size() == 1
                    || (!table.hardware().isEmpty()
                            && table.rows().stream().anyMatch(table::isWeak)
                            && views.stream().filter(ScenarioView::open).count() < MOST_OPEN);
            views.add(new ScenarioView(scenario, anchors.claim("scenario", id), entries, table, open));
        });
        return List.copyOf(views);
    }

    /** A problem in any cell, or else how the code that must pass fared. */
    public Status status() {
        List<Status> statuses = entries.stream().map(Entry::status).sorted().toList();
        Status worst = statuses.getFirst();
        return worst.failed() || worst.open() || !statuses.contains(Status.PASSED) ? worst : Status.PASSED;
    }

    public List<OutcomeTable.Row> weakOutcomes() {
        return outcomes.rows().stream().filter(outcomes::isWeak).toList();
    }
}
