package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.print.ProgressLine;
import java.util.List;

/** Hears of a run as it goes, on one thread at a time. */
public interface Listener {
    Listener DEAF = new Listener() {};

    /** See {@link Message.Progress}. */
    default void progress(List<String> lines, boolean kept) {}

    /** A cell is about to run. The line says which, and how many are done. */
    default void started(String line) {
        progress(List.of(line), false);
    }

    default void found(Bug bug) {}

    /** The cell has had its turn in one batch. */
    default void settled(CellId cell) {}

    static Listener showing(ProgressLine line) {
        return new Listener() {
            @Override
            public void progress(List<String> lines, boolean kept) {
                line.show(lines, kept);
            }
        };
    }
}
