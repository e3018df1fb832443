package dev.reftorture.harness.soak;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Runs a soak within a budget, one fork at a time. Each lane first catches its broken variants, and is then soaked. */
public final class Soak {
    /** Hears of a soak's progress. */
    public interface Observer {
        /** About twice a second, and when a cell ends. */
        void progressed(Progress progress, boolean cellEnded);
    }

    /** How long one program may take, or a build of the C runtime for the explorer, before the fork counts as hung. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Lets a fork finish its last program and report. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    /** Each step of shrinking a crash costs a new JVM. */
    private static final Duration LONGEST_SHRINK = Duration.ofSeconds(60);

    /** The most of the budget that hunting may take, in percent. It usually takes far less. */
    private static final int HUNTING_SHARE = 75;

    private final Host host;
    private final long seed;
    private final Path out;
    private final SoakBoard board;
    private final boolean showsAll;

    /** Witnesses go under {@code out}. A plan without a default variant asks to see its broken ones, shrunk in full. */
    public Soak(List<SoakCell> plan, Host host, long seed, Path out) {
        this.host = host;
        this.seed = seed;
        this.out = out;
        this.board = new SoakBoard(plan, host);
        this.showsAll = plan.stream().noneMatch(SoakCell::isDefault);
    }

    /** Every cell of the subjects that match. No globs select all. */
    public static List<SoakCell> plan(List<String> subjectGlobs) {
        return Lane.matching(subjectGlobs).stream()
                .flatMap(lane -> SoakCell.allOf(lane).stream())
                .toList();
    }

    public void run(Duration budget, Observer observer) throws InterruptedException {
        Deadline end = Deadline.in(budget);
        Deadline huntingEnds = Deadline.in(
                showsAll ? budget : budget.multipliedBy(HUNTING_SHARE).dividedBy(100));
        List<Lane> lanes = board.waiting(cell -> !cell.isDefault()).stream()
                .map(SoakCell::lane)
                .distinct()
                .toList();
        for (Lane lane : lanes) {
            // A lane may take more than an equal share, since most need less, but never all that is left.
            int later = lanes.size() - 1 - lanes.indexOf(lane);
            Deadline share = Deadline.in(huntingEnds.left().multipliedBy(2).dividedBy(2L + later));
            run(cell -> cell.lane() == lane && !cell.isDefault(), share, observer);
        }
        List<SoakCell> defaults = board.waiting(SoakCell::isDefault);
        for (int index = 0; index < defaults.size(); index++) {
            run(defaults.get(index)::equals, end.share(defaults.size() - index, budget), observer);
        }
    }

    /** Every planned cell as it stands now, also after an interruption. */
    public List<Cell> cells() {
        return board.judged();
    }

    /** A fork that dies costs the cell that it was on, and the rest get a new one. */
    private void run(Predicate<SoakCell> batch, Deadline end, Observer observer) throws InterruptedException {
        Deque<SoakCell> waiting = new ArrayDeque<>(board.waiting(batch));
        while (!waiting.isEmpty() && end.isAhead()) {
            SoakJob job = new SoakJob(
                    List.copyOf(waiting), host, seed, Instant.now().plus(end.left()), showsAll, out.toString());
            Supplier<Duration> patience = () -> end.share(1, PATIENCE).left().plus(GRACE);
            Ending ending = waiting.getFirst().lane().fork().run(job, Hunt.Update.class, patience, update -> {
                board.record(update);
                observer.progressed(update.progress(), update.last());
                if (update.last()) {
                    waiting.removeFirst();
                }
            });
            if (ending instanceof Ending.Finished) {
                waiting.clear();
            } else if (!waiting.isEmpty()) {
                // Ctrl-C reaches the fork too, and must have time to arrive here before that is taken for a crash.
                Thread.sleep(Duration.ofMillis(100));
                explainLoss(waiting.removeFirst(), ending, end);
            }
        }
    }

    /** Under the explorer a crash may be the probe's own, so only one on real threads is held against the subject. */
    private void explainLoss(SoakCell cell, Ending ending, Deadline end) throws InterruptedException {
        if (board.recordLoss(cell, ending)
                && ending.isNativeCrash()
                && !cell.lane().isExplored()) {
            Duration toShrink =
                    cell.isDefault() || showsAll ? end.share(1, LONGEST_SHRINK).left() : Duration.ZERO;
            new CrashTrail(cell, seed, SoakCell::checker)
                    .follow(board.programsPassed(cell), toShrink)
                    .ifPresent(culprit -> board.recordCrash(cell, culprit, out));
        }
    }
}
