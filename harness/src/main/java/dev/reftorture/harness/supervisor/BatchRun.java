package dev.reftorture.harness.supervisor;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.plan.Plan;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Assignment;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Message;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Scenario;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one batch. A child that is lost costs the cell that it was in, and the others get a new one. */
final class BatchRun {
    private static final String OUT_OF_TIME = "The budget ran out before this cell.";

    /** For starting, compiling and loading. It is longer than a compiler's own deadline. */
    private static final Duration OUTSIDE_THE_CODE = Duration.ofMinutes(10);

    private static final int MOST_CHILDREN_FOR_AN_ADAPTER = 3;

    /** Ctrl-C reaches the child too, and must have time to arrive here before that is taken for a loss. */
    private static final Duration FOR_A_SIGNAL = Duration.ofMillis(100);

    private final Plan plan;
    private final Batch batch;
    private final Allowance allowance;
    private final Collector collector;
    private final SequencedMap<CellId, PlannedCell> waiting = new LinkedHashMap<>();
    private final Map<CellId, Message.Found> soFar = new HashMap<>();
    private final Set<String> lostScenarios = new HashSet<>();
    private Message.@Nullable Running running;
    private int waitingAtStart;

    BatchRun(Plan plan, Batch batch, Allowance allowance, Collector collector) {
        this.plan = plan;
        this.batch = batch;
        this.allowance = allowance;
        this.collector = collector;
        batch.cells().forEach(cell -> waiting.put(cell.id(), cell));
    }

    void run() throws InterruptedException {
        try {
            runChildren().ifPresent(this::giveUp);
        } finally {
            // A failure stands, although its runner never got to explain or shrink it.
            List.copyOf(waiting.keySet()).stream()
                    .filter(this::hasFailed)
                    .forEach(cell -> accept(last(requireNonNull(soFar.get(cell)))));
        }
    }

    /** Returns why work is left, if any is. */
    private Optional<String> runChildren() throws InterruptedException {
        for (int children = 1; allowance.end().isAhead(); children++) {
            Ending ending = runChild();
            if (ending instanceof Ending.Hung && !allowance.end().isAhead()) {
                break;
            } else if (!(ending instanceof Ending.Finished)) {
                Thread.sleep(FOR_A_SIGNAL);
                if (waiting.isEmpty()) {
                    return Optional.of(ending.sentence());
                }
                recordLoss(ending);
            }
            if (waiting.isEmpty()) {
                return Optional.empty();
            } else if (waiting.size() == waitingAtStart && allowance.end().isAhead()) {
                return Optional.of(ending.sentence());
            } else if (children == MOST_CHILDREN_FOR_AN_ADAPTER
                    && batch.runner().subject().isAdapter()) {
                String how = ending instanceof Ending.Finished ? "" : " " + ending.sentence();
                return Optional.of("Left out, since the code had cost " + children + " JVMs already." + how);
            }
        }
        return Optional.of(OUT_OF_TIME);
    }

    private Ending runChild() throws InterruptedException {
        running = null;
        waitingAtStart = waiting.size();
        announce();
        Map<CellId, Long> catches = new HashMap<>();
        waiting.values().stream()
                .flatMap(cell -> cell.backers().stream())
                .forEach(backer -> Optional.ofNullable(plan.resumed().get(backer))
                        .map(Cell::caughtAfter)
                        .or(() -> collector.caughtAfter(backer))
                        .ifPresent(samples -> catches.put(backer, samples)));
        Assignment work = new Assignment(
                batch.runner(), List.copyOf(waiting.values()), allowance, catches, Set.copyOf(lostScenarios));
        Deadline kill = allowance.end().plus(allowance.grace());
        return batch.launcher()
                .run(
                        work,
                        Message.class,
                        () -> kill.atMost(running == null ? OUTSIDE_THE_CODE : running.patience()),
                        this::accept);
    }

    private void accept(Message message) {
        switch (message) {
            case Message.Running next -> running = next;
            case Message.Progress progress -> collector.show(progress);
            case Message.Found found -> record(found);
            case Message.Noted noted -> collector.note(noted);
            case Message.Audited table -> collector.keep(table);
            case Message.Refused(String why) -> throw new UsageException(why);
        }
    }

    private void record(Message.Found found) {
        PlannedCell cell = batch.cells().stream()
                .filter(own -> own.id().equals(found.cell()))
                .findFirst()
                .orElseThrow();
        soFar.put(cell.id(), found);
        if (found.last() || hasFailed(cell.id())) {
            collector.record(batch, cell, found);
        }
        if (found.last()) {
            running = null;
            if (waiting.remove(cell.id()) != null) {
                collector.settle(cell.id());
                announce();
            }
        }
    }

    private void recordLoss(Ending ending) throws InterruptedException {
        PlannedCell blamed = running == null ? null : waiting.get(running.cell());
        PlannedCell cell =
                blamed != null ? blamed : requireNonNull(waiting.firstEntry()).getValue();
        Message.Found known = soFar.getOrDefault(
                cell.id(), new Message.Found(cell.id(), new Finding.Passed(Tally.NONE), Duration.ZERO, false));
        Optional<Cause> fault = blamed == null ? Optional.empty() : faultOfTheCode(cell.id(), ending);
        Finding finding = known.finding();
        if (fault.isPresent() && cell.isControl() && waiting.size() < waitingAtStart && !hasFailed(cell.id())) {
            // An earlier control may have done the damage. A catch counts only in a JVM of its own.
            return;
        } else if (fault.isPresent() && !hasFailed(cell.id())) {
            finding = batch.runner()
                    .explainCrash(
                            cell,
                            new Finding.Failed(finding.tally(), 0, fault.get()),
                            batch.launcher(),
                            allowance.end());
        } else if (!hasFailed(cell.id())) {
            String where = finding instanceof Finding.Bounded bounded ? " " + bounded.sentence() : "";
            finding = new Finding.Bounded(
                    finding.tally(),
                    ending.sentence() + where,
                    ending instanceof Ending.Crashed crashed ? crashed.lastWords() : List.of());
        }
        if (!cell.isControl() && !hasFailed(cell.id())) {
            lostScenarios.add(cell.id().scenario());
        }
        accept(new Message.Found(cell.id(), finding, known.took(), true));
    }

    /** Empty if the child was killed from outside, ran out of memory or time, or ended through a fault of ours. */
    private Optional<Cause> faultOfTheCode(CellId cell, Ending ending) {
        Optional<Cause> cause = switch (ending) {
            case Ending.Crashed crashed
            when crashed.isNativeCrash() ->
                Optional.of(Cause.of(
                        cell.scenario(),
                        "The code crashed. " + crashed.sentence(),
                        crashed.frames().isEmpty()
                                ? new Evidence.Listing(crashed.lastWords())
                                : new Evidence.Stack(crashed.frames())));
            case Ending.Hung hung
            when !hung.starved() && batch.runner().subject().hangsWhenSilent() ->
                Optional.of(Cause.of(
                        cell.scenario(),
                        "The code did not return within " + hung.waited().toSeconds() + " s."));
            case Ending.Crashed _, Ending.Hung _, Ending.Finished _ -> Optional.empty();
        };
        Optional<String> claim = plan.scenarios().stream()
                .filter(known -> known.id().equals(cell.scenario()))
                .map(Scenario::claim)
                .findFirst();
        return cause.map(fault -> claim.map(fault::inContext).orElse(fault));
    }

    private void giveUp(String why) {
        if (waiting.isEmpty()) {
            String what = why.equals(OUT_OF_TIME) ? "The budget ran out." : why;
            collector.note(new Message.Noted(
                    "The audit of orders, or other work beside the cells, did not finish. " + what, true));
        }
        waiting.keySet().forEach(cell -> collector.skip(cell, why));
    }

    private boolean hasFailed(CellId cell) {
        return soFar.containsKey(cell) && soFar.get(cell).finding() instanceof Finding.Failed;
    }

    private static Message.Found last(Message.Found found) {
        return new Message.Found(found.cell(), found.finding(), found.took(), true);
    }

    private void announce() {
        waiting.keySet().stream().findFirst().ifPresent(collector::announce);
    }
}
