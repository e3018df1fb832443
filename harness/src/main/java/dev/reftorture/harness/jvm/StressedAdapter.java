package dev.reftorture.harness.jvm;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.harness.check.Controls;
import dev.reftorture.harness.check.Prose;
import dev.reftorture.harness.engine.Effort;
import dev.reftorture.harness.engine.StressTally;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Grade;
import dev.reftorture.reports.results.Outcome;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.StressedCode;
import dev.reftorture.scenarios.contract.Violation;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the generated scenarios on an object adapter under jcstress. */
record StressedAdapter(AdapterClass adapter, Reporter reporter, Watchdog watchdog) {
    /** A pass takes this many times the samples that the control took, if there is time. */
    private static final int MARGIN = 10;

    private static final Duration FOR_THE_MARGIN = Duration.ofMillis(500);

    void check(List<String> chosen, Duration time) throws InterruptedException {
        List<ContractScenario> all = adapter.scenarios();
        int cpus = Runtime.getRuntime().availableProcessors();
        @Nullable Cell control = null;
        @Nullable ObjectBridge<?> bridge = null;
        for (ContractScenario scenario : all) {
            if (!chosen.contains(scenario.id())) {
                continue;
            }
            int needed = Math.max(2, scenario.actorNames().size());
            if (needed > cpus) {
                reporter.send(reporter.cell(scenario.id(), null, Engine.JCSTRESS)
                        .notRun(Skip.UNSUPPORTED, "Stress needs " + needed + " CPUs, and this host has " + cpus + "."));
                continue;
            }
            control = control == null ? runControl(Controls.scenarioAmong(all)) : control;
            CellBuilder cell = reporter.start(scenario.id(), Engine.JCSTRESS);
            watchdog.beat();
            bridge = bridge == null ? new ObjectBridge<>((ObjectAdapter<?>) adapter.instantiate()) : bridge;
            stress(scenario, bridge, time, Objects.requireNonNullElse(control.caughtAfter(), 0L), cell);
            reporter.send(cell, control);
        }
    }

    private Cell runControl(ContractScenario scenario) throws InterruptedException {
        StressTally tally = tallyOf(scenario, new ObjectBridge<>(new LosingCount()));
        tally.sampleUntilCaught(Effort.GENEROUS_CAP);
        CellBuilder cell = reporter.cell(scenario.id(), Controls.LOST_UPDATE.name(), Engine.JCSTRESS);
        tally.report(cell);
        return cell.build();
    }

    private void stress(ContractScenario scenario, ObjectBridge<?> bridge, Duration time, long needed, CellBuilder cell)
            throws InterruptedException {
        StressTally tally = tallyOf(scenario, bridge);
        tally.sampleUntilCaught(time);
        tally.sampleUpTo(MARGIN * needed, time.plus(FOR_THE_MARGIN));
        tally.sampleUpTo(needed, time.plus(Effort.GENEROUS_CAP));
        tally.report(cell);
        List<Outcome> outcomes = cell.build().outcomes();
        String about = "\n" + Prose.paragraph(scenario.description());
        Optional<Throwable> thrown = bridge.takeThrown();
        if (thrown.isPresent()) {
            Throwable first = thrown.get();
            String sentence = first instanceof ObjectBridge.Misled
                    ? String.valueOf(first.getMessage())
                    : "The code threw " + first;
            Reporter.failed(cell, sentence, Reporter.frames(first.getStackTrace()) + about);
        } else if (bridge.hasDestroyedElsewhere()) {
            cell.failure(null)
                    .inconclusive("A destructor ran on a thread of the code's own, where stress cannot follow.");
        } else {
            outcomes.stream()
                    .filter(outcome -> outcome.grade() == Grade.FORBIDDEN)
                    .max(Comparator.comparingLong(Outcome::count))
                    .ifPresent(commonest -> Reporter.failed(
                            cell,
                            Violation.withId(commonest.id())
                                    .map(Violation::sentence)
                                    .orElse(commonest.explanation()),
                            StressTally.table(outcomes) + about));
        }
    }

    private <R> StressTally tallyOf(ContractScenario scenario, ObjectBridge<R> bridge) {
        return new StressTally(new StressedCode<R>(scenario, destroyed -> {
                    watchdog.beat();
                    return bridge.reportingTo(destroyed);
                })
                .select());
    }
}
