package dev.reftorture.harness.runner;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.ForkMain;
import dev.reftorture.reports.results.Skip;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A runner's view of its assignment, and its line to the parent. Any thread may use it. */
public final class Session {
    private final Assignment assignment;
    private final Consumer<Message> parent;
    private final List<PlannedCell> cells = new ArrayList<>();
    private final Map<CellId, Long> catches;
    private final Map<CellId, Duration> spent = new HashMap<>();
    private final Set<CellId> passed = new HashSet<>();
    private long since = System.nanoTime();
    private @Nullable CellId running;

    Session(Assignment assignment, Consumer<Message> parent) {
        this.assignment = assignment;
        this.parent = parent;
        catches = new HashMap<>(assignment.catches());
        // A user's flags can give this JVM fewer CPUs than its parent has.
        int cpus = Runtime.getRuntime().availableProcessors();
        for (PlannedCell cell : assignment.cells()) {
            cell.obstacleWith(cpus)
                    .ifPresentOrElse(
                            why -> found(cell.id(), new Finding.NotRun(Skip.UNSUPPORTED, why)), () -> cells.add(cell));
        }
    }

    /** Controls come before the cells that they back. */
    public List<PlannedCell> cells() {
        return cells;
    }

    public Allowance allowance() {
        return assignment.allowance();
    }

    public Set<String> lostScenarios() {
        return assignment.lostScenarios();
    }

    public synchronized long samplesNeeded(PlannedCell cell) {
        return cell.samplesNeeded(catches);
    }

    /** Whether each cell that must pass has had no failure and hit no bound, in this child and those before it. */
    public synchronized boolean allPassed() {
        return lostScenarios().isEmpty()
                && cells.stream().allMatch(cell -> cell.isControl() || passed.contains(cell.id()));
    }

    /** See {@link Message.Running}. Say it again to show that a long cell is alive. */
    public synchronized void running(@Nullable CellId cell, Duration patience) {
        running = cell;
        parent.accept(new Message.Running(cell, patience));
    }

    public synchronized void found(CellId cell, Finding finding) {
        running = null;
        report(cell, finding, true);
    }

    /** What to say of the cell if this child is lost before {@link #found}. */
    public synchronized void foundSoFar(CellId cell, Finding finding) {
        report(cell, finding, false);
    }

    public void note(String sentence) {
        send(new Message.Noted(sentence, false));
    }

    public synchronized void send(Message message) {
        parent.accept(message);
    }

    /** Fails the cell that is running, if one is, and ends this JVM. Nothing else stops a thread that hangs. */
    public synchronized void abandon(String sentence, Evidence evidence) {
        CellId cell = running;
        if (cell == null) {
            System.out.println(sentence);
            Runtime.getRuntime().halt(1);
        } else {
            found(cell, new Finding.Failed(Tally.NONE, 0, Cause.of(cell.scenario(), sentence, evidence)));
            ForkMain.finish();
        }
    }

    private void report(CellId cell, Finding finding, boolean last) {
        if (finding instanceof Finding.Failed failed) {
            catches.put(cell, failed.caughtAfter());
        } else if (finding instanceof Finding.Passed) {
            passed.add(cell);
        }
        long now = System.nanoTime();
        Duration took = spent.merge(cell, Duration.ofNanos(now - since), Duration::plus);
        since = now;
        parent.accept(new Message.Found(cell, finding, took, last));
    }
}
