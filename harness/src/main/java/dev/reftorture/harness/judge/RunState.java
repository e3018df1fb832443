package dev.reftorture.harness.judge;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.reports.results.AuditRow;
import dev.reftorture.reports.results.Bug;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What the supervisor has gathered at one moment.
 *
 * @param complete whether every batch has had its whole turn
 */
public record RunState(
        Map<CellId, List<Attempt>> attempts,
        List<AuditRow> audit,
        List<Bug> bugs,
        Instant started,
        Duration elapsed,
        boolean complete) {}
