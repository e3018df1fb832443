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
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Runs a plan: the models side by side, and then stress one fork at a time, since it needs every core to itself. */
public final class Campaign {
    /** Hears of a campaign's progress. */
    @FunctionalInterface
    public interface Observer {
        void starting(Planned cell, int done, int total);
    }

    /** Work that gives no cell. */
    interface Chore {
        void run() throws InterruptedException;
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
        run(List.of(), observer);
    }

    /** The same, with chores that share the cores with the models. */
    void run(List<Chore> chores, Observer observer) throws InterruptedException {
        boolean whole = runSideBySide(
                batches.stream().filter(batch -> !batch.needsEveryCore()).toList(), chores, observer);
        List<Batch> stress = batches.stream().filter(Batch::needsEveryCore).toList();
        for (int index = 0; whole && index < stress.size(); index++) {
            whole = run(stress.get(index), effort(budget.stressTime(stress.subList(index, stress.size()))), observer);
        }
        complete = whole;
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
    public synchronized List<Cell> cells() {
        return scoreboard.judged(
                budget.isSpent() ? "The budget ran out before this cell." : "The run ended before this cell.");
    }

    /** A model's search takes one core, and its answer does not depend on what runs beside it. */
    private boolean runSideBySide(List<Batch> modelled, List<Chore> chores, Observer observer)
            throws InterruptedException {
        List<Callable<Boolean>> tasks = new ArrayList<>();
        modelled.forEach(batch -> tasks.add(() -> run(batch, effort(profile.stressTime()), observer)));
        chores.forEach(chore -> tasks.add(() -> {
            chore.run();
            return true;
        }));
        try (ExecutorService workers = Executors.newFixedThreadPool(host.cpus())) {
            boolean whole = true;
            for (Future<Boolean> ended : workers.invokeAll(tasks)) {
                whole &= ended.get();
            }
            return whole;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }

    private Effort effort(Duration stressTime) {
        return new Effort(stressTime, profile.lincheckScenarios(), cap);
    }

    private synchronized void announce(Planned cell, Observer observer) {
        observer.starting(
                cell,
                done,
                batches.stream().mapToInt(batch -> batch.cells().size()).sum());
    }

    private synchronized List<Cell> caughtControls(Planned beside) {
        return scoreboard.caughtControls().stream()
                .filter(cell -> cell.engine().equals(beside.engine().id())
                        && cell.subject().equals(beside.subjectId()))
                .toList();
    }

    /** A fork that dies costs the cell that it was on, and the rest get a new one. False if the budget ran out. */
    private boolean run(Batch batch, Effort effort, Observer observer) throws InterruptedException {
        Deque<Planned> waiting = new ArrayDeque<>(batch.cells());
        while (!waiting.isEmpty() && !budget.isSpent()) {
            announce(waiting.getFirst(), observer);
            // Only the first configuration is held to the controls' samples: an interpreter would take all night.
            List<Cell> backing =
                    batch.configuration() == JvmConfiguration.TIERED ? caughtControls(waiting.getFirst()) : List.of();
            CellJob job = new CellJob(List.copyOf(waiting), host, effort, backing, out.toString());
            Ending ending = batch.fork().run(job, Cell.class, () -> budget.atMostLeft(effort.patience()), result -> {
                record(batch, waiting.removeFirst(), result);
                if (!waiting.isEmpty()) {
                    announce(waiting.getFirst(), observer);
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

    private synchronized void record(Batch batch, Planned planned, Cell result) {
        List<String> configurations = planned.engine() == Engine.JCSTRESS
                ? List.of(batch.configuration().id())
                : List.of();
        scoreboard.record(
                planned, result.toBuilder().configurations(configurations).build());
        done++;
    }
}
