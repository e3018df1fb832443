package dev.reftorture.harness.soak;

import static java.util.Objects.requireNonNull;

import dev.reftorture.harness.engine.Backing;
import dev.reftorture.harness.fork.Ending;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.soak.perceus.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Every planned cell of a soak as it stands, judged by what backs it. */
final class SoakBoard {
    private final Host host;
    private final Map<SoakCell, Cell> results = new LinkedHashMap<>();
    private final Map<SoakCell, Progress> progress = new HashMap<>();

    SoakBoard(List<SoakCell> plan, Host host) {
        this.host = host;
        for (SoakCell cell : plan) {
            // With no collision to be had, the controls that fail on one thread still back the pass.
            CellBuilder waiting = cell.needsTwoCpus() && host.cpus() < 2
                    ? cell.on(host)
                            .expected(Expectation.MAY_FAIL)
                            .notRun(Skip.UNSUPPORTED, "Two threads can collide only on two CPUs.")
                    : cell.on(host).notRun(Skip.UNFINISHED, "The soak ended before this cell.");
            results.put(cell, waiting.build());
        }
    }

    /** The cells that have no result yet and that this host can run. */
    List<SoakCell> waiting(Predicate<SoakCell> wanted) {
        return results.keySet().stream().filter(wanted).filter(this::isWaiting).toList();
    }

    synchronized void record(Hunt.Update update) {
        progress.put(update.progress().cell(), update.progress());
        if (update.result() != null) {
            results.put(update.progress().cell(), update.result());
        }
    }

    /** A failure that was already reported stands, and then this is false. */
    synchronized boolean recordLoss(SoakCell cell, Ending ending) {
        if (!isWaiting(cell)) {
            return false;
        }
        String reason = ending.sentence() + " At least " + programsPassed(cell) + " programs had passed.";
        results.put(cell, cell.on(host).inconclusive(reason).build());
        return true;
    }

    /** Replaces the loss of a fork with the program that caused it. */
    synchronized void recordCrash(SoakCell cell, CrashTrail.Culprit culprit, Path out) {
        Checker.Failed failed = ThreadsChecker.crashed(cell, culprit.sample(), culprit.crash());
        long programs = culprit.provenance().number() + 1;
        results.put(
                cell,
                cell.on(host)
                        .verdict(Verdict.FAIL)
                        .reason(failed.sentence())
                        .samples(programs)
                        .caughtAfter(programs)
                        .failure(failed.evidence().save(culprit.provenance(), out))
                        .build());
    }

    synchronized long programsPassed(SoakCell cell) {
        return progress.containsKey(cell) ? progress.get(cell).programs() : 0;
    }

    synchronized List<Cell> judged() {
        List<Cell> cells = new ArrayList<>();
        results.forEach((planned, result) -> {
            Cell judged = judge(result);
            cells.add(judged);
            if (planned.isDefault() && !planned.lane().isExplored()) {
                cells.add(rules(
                        judged,
                        progress.containsKey(planned) ? progress.get(planned).firings() : Map.of()));
            }
        });
        return cells;
    }

    private boolean isWaiting(SoakCell cell) {
        return requireNonNull(results.get(cell)).status() == Status.UNFINISHED;
    }

    /** A search of an endless series is a sample even under a model, so it too must go as far as its controls needed. */
    private Cell judge(Cell cell) {
        Cell asSample = cell.toBuilder().basis(Basis.HARDWARE).build();
        return Backing.judge(asSample, results.values()).toBuilder()
                .basis(cell.basis())
                .build();
    }

    /** The rules' counts are outcomes of a cell of their own, which stands or falls with the programs that gave them. */
    private static Cell rules(Cell programs, Map<Rule, Long> firings) {
        CellBuilder cell = Cell.builder(
                programs.host(), SoakDescriptions.RULES, programs.subject(), null, programs.engine(), programs.basis());
        if (!programs.status().ran()) {
            return cell.notRun(Skip.UNFINISHED, requireNonNull(programs.reason()))
                    .build();
        }
        cell.outcomes(firings.entrySet().stream()
                .map(fired -> new Outcome(
                        fired.getKey().id(),
                        fired.getValue(),
                        Grade.ACCEPTABLE,
                        fired.getKey().sentence()))
                .toList());
        Optional<Rule> idle = Arrays.stream(Rule.values())
                .filter(rule -> firings.getOrDefault(rule, 0L) == 0)
                .findFirst();
        if (programs.status() != Status.PASSED) {
            cell.inconclusive("The programs in which the rules fired did not pass.");
        } else if (idle.isPresent()) {
            cell.inconclusive("The rule " + idle.get().id() + " never fired. Give a larger --budget.");
        } else {
            cell.verdict(Verdict.PASS).backedBy(programs.backedBy());
        }
        return cell.build();
    }
}
