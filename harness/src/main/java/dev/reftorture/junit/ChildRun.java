package dev.reftorture.junit;

import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.jvm.AdapterClass;
import dev.reftorture.harness.jvm.AdapterJob;
import dev.reftorture.harness.jvm.Family;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One child JVM's work. It is done when the first test asks for a cell, and no process outlasts that call. */
final class ChildRun {
    /** JUnit may run tests in parallel, and stress needs every core to itself. */
    private static final Lock ONE_AT_A_TIME = new ReentrantLock();

    /** The child reports a hang in the adapter itself. This covers its start, a control, and any other hang. */
    private static final Duration GRACE = Duration.ofMinutes(2);

    private static final int QUOTED_LINES = 20;

    private record Key(String scenario, String engine) {}

    private final AdapterClass adapter;
    private final Settings settings;
    private final List<Engine> engines;
    private final List<String> scenarios;
    private final Map<Key, Cell> cells = new HashMap<>();

    /** Null until the child has run. */
    private @Nullable String whyUnfinished;

    private @Nullable Cell latest;

    ChildRun(AdapterClass adapter, Settings settings, List<Engine> engines, List<String> scenarios) {
        this.adapter = adapter;
        this.settings = settings;
        this.engines = engines;
        this.scenarios = scenarios;
    }

    Cell cell(String scenario, Engine engine) throws InterruptedException {
        ONE_AT_A_TIME.lockInterruptibly();
        try {
            String why = whyUnfinished;
            if (why == null) {
                // It stays if the run throws, so that each later test does not start the run again.
                whyUnfinished = "The run was interrupted, or its JVM did not start.";
                why = run();
                whyUnfinished = why;
            }
            Cell cell = cells.get(new Key(scenario, engine.id()));
            return cell != null && cell.status() != Status.UNFINISHED
                    ? cell
                    : Cell.builder("local", scenario, adapter.label(), null, engine.id(), Basis.MODELLED)
                            .notRun(Skip.UNFINISHED, why)
                            .build();
        } finally {
            ONE_AT_A_TIME.unlock();
        }
    }

    /** Returns what to say of a cell that has no result. */
    private String run() throws InterruptedException {
        Ending ending;
        try {
            Path jar = Files.createTempFile("reftorture-class-path", ".jar");
            try {
                TestJvm.writeClassPath(adapter.type(), jar);
                ending = fork(jar);
            } finally {
                Files.deleteIfExists(jar);
            }
        } catch (IOException e) {
            return "Cannot write the child JVM's class path to a temporary file: " + e;
        }
        Cell last = latest;
        if (last == null) {
            return ending.sentence() + outputOf(ending);
        }
        if (last.status() == Status.UNFINISHED) {
            accept(last.toBuilder()
                    .skip(null)
                    .inconclusive(ending.sentence() + outputOf(ending))
                    .build());
        }
        return "The run ended at " + last.scenario() + " under " + last.engine() + ". " + ending.sentence();
    }

    private Ending fork(Path classPath) throws InterruptedException {
        List<String> flags = new ArrayList<>(List.of("-ea", "-Xmx1g"));
        flags.addAll(Family.of(engines.getFirst()).jvmFlags());
        flags.addAll(TestJvm.flags());
        flags.addAll(settings.jvmArgs());
        AdapterJob job =
                new AdapterJob(adapter.type().getName(), engines, scenarios, settings.timeout(), settings.stressTime());
        Duration patience = GRACE.plus(settings.timeout()).plus(settings.stressTime());
        return new Fork(flags, List.of(classPath.toString())).run(job, Cell.class, () -> patience, this::accept);
    }

    private void accept(Cell cell) {
        latest = cell;
        cells.put(new Key(cell.scenario(), cell.engine()), cell);
    }

    private static String outputOf(Ending ending) {
        return ending instanceof Ending.Crashed crashed
                ? crashed.output().stream()
                        .limit(QUOTED_LINES)
                        .map(line -> "\n  " + line)
                        .collect(Collectors.joining())
                : "";
    }
}
