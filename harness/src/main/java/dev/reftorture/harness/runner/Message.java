package dev.reftorture.harness.runner;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.reports.results.AuditRow;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a child tells its parent. Each one also shows that the child is alive. */
public sealed interface Message extends Serializable {
    /**
     * The code under test is about to run.
     *
     * @param cell the one to blame if the child dies now; null if the code runs in a way that no cell answers for
     * @param patience how long the next message may take
     */
    record Running(@Nullable CellId cell, Duration patience) implements Message {}

    /** Lines for someone who watches. Those that are kept stay on the terminal. */
    record Progress(List<String> lines, boolean kept) implements Message {}

    /**
     * A cell's finding, which replaces any earlier one.
     *
     * @param last false while the runner is still at work on the cell. This is then what to say if the child is lost
     */
    record Found(CellId cell, Finding finding, Duration took, boolean last) implements Message {}

    /** Something that the verdicts do not cover. If it is work that was due, the run is incomplete. */
    record Noted(String sentence, boolean wasDue) implements Message {}

    /** The table of an audit, for the results and for the terminal. */
    record Audited(List<AuditRow> rows, List<String> lines) implements Message {}

    /** The input is at fault. */
    record Refused(String message) implements Message {}
}
