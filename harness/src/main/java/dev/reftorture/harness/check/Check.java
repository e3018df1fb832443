package dev.reftorture.harness.check;

import dev.reftorture.harness.host.ThisBuild;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Control;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import dev.reftorture.reports.results.Scenario;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One check, as the parent process sees it: it starts the children, prints their findings and keeps their cells. */
public final class Check {
    private record Key(String scenario, @Nullable String variant, String engine) {}

    private final Request request;
    private final PrintWriter terminal;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final Map<String, Scenario> scenarios = new LinkedHashMap<>();
    private final Map<Key, Cell> cells = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private boolean complete;

    public Check(Request request, PrintWriter terminal) {
        this.request = request;
        this.terminal = terminal;
    }

    /** Throws a {@code UsageException} if the code does not build. */
    public void run() throws InterruptedException {
        boolean whole = true;
        if (request.engines().stream().anyMatch(engine -> engine.model().isPresent())) {
            whole = supervise(Supervisor.EXPLORING, new ExplorerCheck.Job(request));
        } else {
            notes.add(Closing.STRESS_ALONE);
        }
        if (request.engines().contains(Engine.JCSTRESS)) {
            whole &= supervise(Supervisor.STRESSING, new StressCheck.Job(request));
        }
        complete = whole;
    }

    public Results results(String command) {
        ThisBuild build = ThisBuild.describe();
        long millis = Duration.between(started, Instant.now()).toMillis();
        String host = request.host().id();
        Run run = new Run(
                host,
                build.version(),
                build.commit(),
                command,
                null,
                null,
                null,
                started,
                millis,
                complete,
                cells.size());
        List<Control> controls = Stream.of(Controls.UNCOUNTED_RETAIN, Controls.LOST_UPDATE)
                .filter(control ->
                        cells.keySet().stream().anyMatch(key -> control.name().equals(key.variant)))
                .toList();
        Map<String, Cell> controlOf = new LinkedHashMap<>();
        cells.values().stream()
                .filter(cell -> cell.variant() != null)
                .forEach(cell -> controlOf.put(cell.engine(), cell));
        List<Cell> judged = cells.values().stream()
                .map(cell -> backed(cell, controlOf.get(cell.engine())))
                .toList();
        return Results.of(request.host(), run, List.copyOf(scenarios.values()), controls, judged);
    }

    public String closing(Results results) {
        return new Closing(request.sources().label(), results, notes).text();
    }

    /** Returns whether everything that the child set out to do has an answer. */
    private boolean supervise(Supervisor.Kind kind, CodeJob job) throws InterruptedException {
        Optional<Supervisor.Loss> loss = new Supervisor(kind).run(job, this::accept);
        loss.ifPresent(this::record);
        return loss.isEmpty();
    }

    private void accept(Progress progress) {
        switch (progress) {
            case Progress.Planned plan -> {
                plan.scenarios().forEach(scenario -> scenarios.putIfAbsent(scenario.id(), scenario));
                plan.cells().forEach(this::put);
            }
            case Progress.Judged(Cell cell) -> put(cell);
            case Progress.Explained(String text) -> print(text);
            case Progress.Noted(String sentence) -> notes.add(sentence);
            default -> throw new IllegalStateException("A check has no use for " + progress);
        }
    }

    private void record(Supervisor.Loss loss) {
        String why = loss.whileSizing() ? StressCheck.TOO_FEW_OBJECTS + " " + loss.sentence() : loss.sentence();
        if (loss.blamed().isEmpty()) {
            notes.add(why);
            return;
        }
        Progress.Running blamed = loss.blamed().get();
        String text =
                String.join("  ", "FAIL", blamed.scenario(), request.sources().label(), blamed.engine() + "\n")
                        + Prose.paragraph(why) + "\n"
                        + Prose.paragraph(Objects.requireNonNull(scenarios.get(blamed.scenario()))
                                .claim());
        cells.computeIfPresent(
                new Key(blamed.scenario(), null, blamed.engine()),
                (_, cell) -> cell.toBuilder()
                        .verdict(Verdict.FAIL)
                        .reason(why)
                        .failure(Failure.of(text))
                        .build());
        print(text);
    }

    /** A pass counts only where the same check has caught its control. */
    private static Cell backed(Cell cell, @Nullable Cell control) {
        if (cell.status() != Status.PASSED) {
            return cell;
        }
        if (control == null || control.status() != Status.CAUGHT) {
            String why = control == null || control.verdict() == Verdict.PASS ? null : control.reason();
            return cell.toBuilder()
                    .inconclusive(Objects.requireNonNullElse(why, "The same check did not catch its control."))
                    .build();
        }
        if (cell.basis() != Basis.MODELLED && cell.samples() < Objects.requireNonNullElse(control.caughtAfter(), 0L)) {
            return cell.toBuilder()
                    .inconclusive("Stress took fewer samples than it needed to catch its control.")
                    .build();
        }
        return cell.toBuilder()
                .backedBy(List.of(Objects.requireNonNull(control.variant())))
                .build();
    }

    private void put(Cell cell) {
        cells.put(new Key(cell.scenario(), cell.variant(), cell.engine()), cell);
    }

    private void print(String text) {
        terminal.println(text);
        terminal.flush();
    }
}
