package dev.reftorture.harness.supervisor;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.judge.Judge;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.reports.results.Results;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/** Carries out a plan in child JVMs. Any thread may ask for the results as they stand. */
public final class Supervisor {
    private final ThisBuild build = ThisBuild.describe();
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final long startedNanos = System.nanoTime();
    private final Collector collector;
    private volatile Plan plan;
    private volatile boolean ended;

    public Supervisor(Plan plan, Witnesses witnesses) {
        this.plan = plan;
        collector = new Collector(witnesses);
    }

    /** For a plan that can be made only once the output folder is ours. Call it before {@link #run}. */
    public void replan(Plan other) {
        plan = other;
    }

    /**
     * Returns when each batch has had its turn. Batches that follow each other and can share the cores run side by side.
     *
     * @throws UsageException if a child finds that the input is at fault
     */
    public void run(Listener listener) throws InterruptedException {
        List<Batch> batches = plan.work();
        collector.start(batches.stream().mapToInt(batch -> batch.cells().size()).sum(), listener);
        List<Callable<Batch>> together = new ArrayList<>();
        for (int index = 0; index < batches.size(); index++) {
            List<Batch> toCome = batches.subList(index, batches.size());
            if (toCome.getFirst().alone()) {
                runSideBySide(together);
                runFirst(toCome);
            } else {
                together.add(() -> runFirst(toCome));
            }
        }
        runSideBySide(together);
        Judge.objections(plan, collector.attempts()).forEach(this::recordObjection);
        ended = true;
    }

    /** Has the results quote each bug's lines. Takes the paths by the names that traces give them. */
    public void quoteFrom(Supplier<Map<String, Path>> files) {
        collector.quoteFrom(new Quotations(files));
    }

    public Collector collected() {
        return collector;
    }

    public Results results() {
        return Judge.results(
                plan, collector.state(started, Duration.ofNanos(System.nanoTime() - startedNanos), ended), build);
    }

    private Batch runFirst(List<Batch> toCome) throws InterruptedException {
        Batch batch = toCome.getFirst();
        new BatchRun(plan, batch, batch.schedule().allow(toCome), collector).run();
        return batch;
    }

    /** Gives the failure a witness, in a JVM that saw the outcome. */
    private void recordObjection(CellId id, Cause cause) {
        for (Batch batch : plan.batches()) {
            batch.cells().stream()
                    .filter(cell -> cell.id().equals(id))
                    .forEach(cell -> collector.attempts().getOrDefault(id, List.of()).stream()
                            .filter(attempt -> Objects.equals(attempt.jvm(), batch.jvm()))
                            .filter(attempt -> attempt.finding().tally().outcomes().stream()
                                    .anyMatch(seen -> seen.id()
                                            .equals(requireNonNull(cause.schedule())
                                                    .cause())))
                            .forEach(attempt -> collector.record(
                                    batch,
                                    cell,
                                    new Message.Found(
                                            id,
                                            new Finding.Failed(attempt.finding().tally(), 0, cause),
                                            attempt.took(),
                                            true))));
        }
    }

    /** Empties the list. */
    private void runSideBySide(List<Callable<Batch>> tasks) throws InterruptedException {
        try (ExecutorService workers =
                Executors.newFixedThreadPool(plan.invocation().host().cpus())) {
            for (Future<Batch> task : workers.invokeAll(tasks)) {
                task.get();
            }
            tasks.clear();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        }
    }
}
