package dev.reftorture.harness.run;

import dev.reftorture.harness.engine.CellJob;
import dev.reftorture.harness.engine.Effort;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Planned;
import dev.reftorture.harness.plan.Profile;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Skip;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a plan, one fork at a time: stress needs every core to itself. */
public final class Campaign {
    /** Hears of a campaign's progress. */
    @FunctionalInterface
    public interface Observer {
        void starting(Planned cell, int done, int total);
    }

    private final Host host;
    private final Profile profile;
    private final Duration cap;
    private final Path out;
    private final Budget budget;
    private final Scoreboard scoreboard;
    private List<Batch> batches;
    private int done;
    private boolean complete;

    public Campaign(List<Planned> plan, Host host, Profile profile, @Nullable Duration budget, Duration cap, Path out) {
        this.out = out;
        this.host = host;
        this.profile = profile;
        this.cap = cap;
        this.budget = new Budget(profile, budget);
        this.scoreboard = new Scoreboard(plan, host);
        List<Planned> runnable = new ArrayList<>();
        for (Planned cell : plan) {
            Requirements.unmet(cell, host)
                    .ifPresentOrElse(
                            why -> scoreboard.record(
                                    cell,
                                    cell.on(host).notRun(Skip.UNSUPPORTED, why).build()),
                            () -> runnable.add(cell));
        }
        this.batches = Batch.of(runnable, profile);
    }

    /** Takes these results as they are, and does not run their cells again. */
    public void takeOver(Map<Planned, Cell> settled) {
        settled.forEach(scoreboard::record);
        batches = Batch.of(
                batches.stream()
                        .flatMap(batch -> batch.cells().stream())
                        .distinct()
                        .filter(cell -> !settled.containsKey(cell))
                        .toList(),
                profile);
    }

    /** Returns when every cell has run or the budget is spent. */
    public void run(Observer observer) throws InterruptedException {
        for (int index = 0; index < batches.size(); index++) {
            Duration stressTime = budget.stressTime(batches.subList(index, batches.size()));
            if (!run(batches.get(index), new Effort(stressTime, profile.lincheckScenarios(), cap), observer)) {
                return;
            }
        }
        complete = true;
    }

    public boolean isComplete() {
        return complete;
    }

    Duration atMostLeft(Duration wanted) {
        return budget.atMostLeft(wanted);
    }

    public Duration elapsed() {
        return budget.spent();
    }

    /** Every planned cell, as it stands now. */
    public List<Cell> cells() {
        return scoreboard.judged(
                budget.isSpent() ? "The budget ran out before this cell." : "The run ended before this cell.");
    }

    /** A fork that dies costs the cell that it was on, and the rest get a new one. False if the budget ran out. */
    private boolean run(Batch batch, Effort effort, Observer observer) throws InterruptedException {
        int total = batches.stream().mapToInt(each -> each.cells().size()).sum();
        Deque<Planned> waiting = new ArrayDeque<>(batch.cells());
        while (!waiting.isEmpty() && !budget.isSpent()) {
            observer.starting(waiting.getFirst(), done, total);
            // Only the first configuration is held to the controls' samples: an interpreter would take all night.
            List<Cell> backing =
                    batch.configuration() == JvmConfiguration.TIERED ? scoreboard.caughtControls() : List.of();
            CellJob job = new CellJob(List.copyOf(waiting), host, effort, backing, out.toString());
            Ending ending = batch.fork().run(job, Cell.class, () -> budget.atMostLeft(effort.patience()), result -> {
                record(batch, waiting.removeFirst(), result);
                if (!waiting.isEmpty()) {
                    observer.starting(waiting.getFirst(), done, total);
                }
            });
            if (!waiting.isEmpty() && !budget.isSpent()) {
                // Ctrl-C reaches the fork too. That is no crash, so give the interruption a moment to arrive.
                Thread.sleep(Duration.ofMillis(100));
                Planned lost = waiting.removeFirst();
                record(
                        batch,
                        lost,
                        lost.on(host).inconclusive(ending.sentence()).build());
            }
        }
        return waiting.isEmpty();
    }

    private void record(Batch batch, Planned planned, Cell result) {
        List<String> configurations = planned.engine() == Engine.JCSTRESS
                ? List.of(batch.configuration().id())
                : List.of();
        scoreboard.record(
                planned, result.toBuilder().configurations(configurations).build());
        done++;
    }
}
