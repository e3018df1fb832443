package dev.reftorture.harness.supervisor;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Jvm;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.judge.Attempt;
import dev.reftorture.harness.judge.RunState;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.witness.SavedWitness;
import dev.reftorture.reports.results.Skip;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds what the children have found. Any thread may use it. */
public final class Collector {
    private final Witnesses witnesses;
    private final Map<CellId, List<Attempt>> attempts = new HashMap<>();
    private final Map<String, Bug> bugs = new LinkedHashMap<>();
    private final List<dev.reftorture.reports.results.Bug> recorded = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private Message.Audited audit = new Message.Audited(List.of(), List.of());
    private Listener listener = Listener.DEAF;
    private Quotations quotations = new Quotations(Map::of);
    private int settled;
    private int due;
    private boolean lacksWork;

    Collector(Witnesses witnesses) {
        this.witnesses = witnesses;
    }

    /** In the order in which they were found. */
    public synchronized List<Bug> bugs() {
        return List.copyOf(bugs.values());
    }

    /** What the verdicts do not cover. */
    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized Message.Audited audit() {
        return audit;
    }

    public synchronized Map<CellId, List<Attempt>> attempts() {
        return Map.copyOf(attempts);
    }

    synchronized void quoteFrom(Quotations sources) {
        quotations = sources;
    }

    synchronized void start(int cells, Listener observer) {
        due = cells;
        listener = observer;
    }

    /** Replaces what the cell had in the same JVM configuration. */
    synchronized void record(Batch batch, PlannedCell cell, Message.Found found) {
        Finding finding = found.finding().mapCause(cause -> withItsSetting(cause, cell.id(), batch));
        SavedWitness witness = null;
        if (finding instanceof Finding.Failed failed) {
            Cause cause = failed.cause();
            boolean isNewBug = found.last() && !cell.isControl() && !bugs.containsKey(cause.bug());
            witness = witnesses.save(cell.id(), cause, batch.jvm(), isNewBug);
            if (isNewBug) {
                Bug bug = new Bug(cell.id(), cause, witness);
                bugs.put(cause.bug(), bug);
                recorded.add(bug.forResults(quotations));
                listener.found(bug);
            }
        }
        List<Attempt> all = new ArrayList<>(attempts.getOrDefault(cell.id(), List.of()));
        all.removeIf(earlier -> Objects.equals(earlier.jvm(), batch.jvm()));
        all.add(new Attempt(finding, found.took(), batch.jvm(), witness));
        attempts.put(cell.id(), List.copyOf(all));
    }

    /** Adds what a replay needs: the code, and the JVM that it ran in. */
    private static Cause withItsSetting(Cause cause, CellId cell, Batch batch) {
        Cause saved = cause.schedule() == null ? cause.ofOutcome(Cause.NO_OUTCOME) : cause;
        saved = saved.origin() == null ? saved.from(batch.runner().subject().originOf(cell)) : saved;
        Jvm jvm = batch.jvm();
        return jvm == null
                ? saved
                : saved.inContext("Seen in the JVM configuration " + jvm.name()
                        + (jvm.flags().isEmpty() ? "." : ": " + String.join(" ", jvm.flags())));
    }

    /** The cell gets no turn in this batch. What it has from another stands. */
    synchronized void skip(CellId cell, String why) {
        attempts.putIfAbsent(cell, List.of(Attempt.of(new Finding.NotRun(Skip.UNFINISHED, why))));
        lacksWork = true;
    }

    synchronized void settle(CellId cell) {
        settled++;
        listener.settled(cell);
    }

    synchronized void announce(CellId cell) {
        String name = String.join(" ", cell.engine().id(), cell.code(), cell.scenario());
        listener.started(settled + "/" + due + " " + name);
    }

    synchronized void show(Message.Progress progress) {
        listener.progress(progress.lines(), progress.kept());
    }

    synchronized void note(Message.Noted noted) {
        notes.add(noted.sentence());
        lacksWork |= noted.wasDue();
    }

    synchronized void keep(Message.Audited table) {
        audit = table;
    }

    /** After how many samples the cell first failed. */
    synchronized Optional<Long> caughtAfter(CellId cell) {
        return attempts.getOrDefault(cell, List.of()).stream()
                .flatMap(attempt -> attempt.finding() instanceof Finding.Failed failed
                        ? Stream.of(failed.caughtAfter())
                        : Stream.of())
                .findFirst();
    }

    synchronized RunState state(Instant started, Duration elapsed, boolean ended) {
        return new RunState(attempts(), audit.rows(), List.copyOf(recorded), started, elapsed, ended && !lacksWork);
    }
}
