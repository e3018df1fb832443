package dev.reftorture.harness.soak;

import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Launcher;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.soak.perceus.Rule;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs generated programs in each cell: a target's broken variants, or its default one.
 *
 * @param showsAll whether a broken variant's failure is shrunk as far as a defect is
 */
record SoakRunner(SoakSubject subject, long seed, boolean showsAll) implements Runner {
    private static final Duration LONGEST_HUNT = Duration.ofSeconds(30);
    private static final Duration LONGEST_SHRINK = Duration.ofSeconds(20);

    /** A defect that is found in the last moment is still worth shrinking. */
    private static final Duration SHORTEST_SHRINK = Duration.ofSeconds(1);

    /** Each step of shrinking a crash costs a new JVM. */
    private static final Duration LONGEST_CRASH_SHRINK = Duration.ofSeconds(60);

    /** The part of the time left that shrinking a caught control may take. */
    private static final int CONTROL_SHRINK_PARTS = 200;

    @Override
    public void run(Session session) {
        Deadline end = session.allowance().end();
        Map<Rule, Long> firings = null;
        for (PlannedCell planned : session.cells()) {
            if (planned.id().scenario().equals(SoakTarget.RULES)) {
                session.found(planned.id(), rules(firings));
            } else if (end.isAhead()) {
                SoakCell cell = SoakCell.of(planned.id());
                ProgramLoop loop = new ProgramLoop(cell, subject.checker(cell), seed, session);
                // A control that hides must leave time for the others.
                Finding finding = isShownInFull(cell)
                        ? loop.run(
                                end,
                                () -> Deadline.in(
                                        Collections.max(List.of(SHORTEST_SHRINK, end.atMost(LONGEST_SHRINK)))))
                        : loop.run(
                                end.share(2, LONGEST_HUNT),
                                cell.mutant() != null ? null : () -> end.share(CONTROL_SHRINK_PARTS, SHORTEST_SHRINK));
                session.found(planned.id(), finding);
                firings = finding instanceof Finding.Passed ? loop.firings() : null;
            } else {
                return;
            }
        }
    }

    @Override
    public Finding explainCrash(PlannedCell planned, Finding.Failed crash, Launcher launcher, Deadline end)
            throws InterruptedException {
        SoakCell cell = SoakCell.of(planned.id());
        long passed = crash.tally().samples();
        Finding untraced = new Finding.Failed(
                crash.tally(),
                passed + 1,
                crash.cause().inContext("No single program of seed " + seed + " brings the crash back."));
        if (cell.target().isExplored()) {
            return new Finding.Failed(
                    crash.tally(), passed + 1, crash.cause().inContext("It was on a program of seed " + seed + "."));
        }
        Duration toShrink = isShownInFull(cell) ? end.atMost(LONGEST_CRASH_SHRINK) : Duration.ZERO;
        return new CrashSearch(subject, planned, seed, launcher)
                .find(crash.cause(), passed, toShrink)
                .orElse(untraced);
    }

    private boolean isShownInFull(SoakCell cell) {
        return cell.isDefault() || showsAll;
    }

    /** Takes the firings in programs that all passed, or null. */
    static Finding rules(@Nullable Map<Rule, Long> firings) {
        if (firings == null) {
            return new Finding.Bounded(Tally.NONE, "The programs in which the rules fired did not pass.");
        }
        List<Outcome> outcomes = firings.entrySet().stream()
                .map(fired -> new Outcome(
                        fired.getKey().id(),
                        fired.getValue(),
                        Grade.ACCEPTABLE,
                        fired.getKey().sentence()))
                .toList();
        Tally tally = Tally.of(0, outcomes, Duration.ZERO);
        return Arrays.stream(Rule.values())
                .filter(rule -> firings.getOrDefault(rule, 0L) == 0)
                .findFirst()
                .<Finding>map(idle ->
                        new Finding.Bounded(tally, "The rule " + idle.id() + " never fired. Give a larger --budget."))
                .orElse(new Finding.Passed(tally));
    }
}
