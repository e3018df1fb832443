package dev.reftorture.harness.soak;

import dev.reftorture.harness.fork.Job;
import dev.reftorture.reports.results.Host;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Cells of one lane that share a JVM: its broken variants, or its default one alone.
 *
 * @param ends when the fork's time is up, by the wall clock, which both processes can read
 * @param showsAll whether a broken variant's failure is shrunk as far as a defect is
 */
record SoakJob(List<SoakCell> cells, Host host, long seed, Instant ends, boolean showsAll, String out)
        implements Job<Hunt.Update> {
    private static final Duration LONGEST_HUNT = Duration.ofSeconds(30);
    private static final Duration LONGEST_SHRINK = Duration.ofSeconds(20);

    /** A defect that is found in the last moment is still worth shrinking. */
    private static final Duration SHORTEST_SHRINK = Duration.ofSeconds(1);

    /** The part of the time left that shrinking a caught control may take. */
    private static final int CONTROL_SHRINK_PARTS = 200;

    @Override
    public boolean canStallItsJvm() {
        return !cells.getFirst().lane().isExplored();
    }

    @Override
    public void run(Consumer<Hunt.Update> updates) {
        Deadline end = Deadline.in(Duration.between(Instant.now(), ends));
        for (SoakCell cell : cells) {
            if (!end.isAhead()) {
                return;
            }
            Hunt hunt = new Hunt(this, cell, updates);
            if (cell.isDefault() || showsAll) {
                hunt.run(
                        end,
                        () -> Deadline.in(Collections.max(List.of(
                                SHORTEST_SHRINK, end.share(1, LONGEST_SHRINK).left()))));
            } else {
                // A control that hides must leave time for the others.
                hunt.run(end.share(2, LONGEST_HUNT), () -> end.share(CONTROL_SHRINK_PARTS, SHORTEST_SHRINK));
            }
        }
    }
}
