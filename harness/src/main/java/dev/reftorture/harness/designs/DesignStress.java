package dev.reftorture.harness.designs;

import dev.reftorture.harness.engine.CellRunner;
import dev.reftorture.harness.engine.Effort;
import dev.reftorture.harness.engine.Grading;
import dev.reftorture.harness.engine.StressTally;
import dev.reftorture.harness.plan.DesignControl;
import dev.reftorture.harness.plan.PlannedDesign;
import dev.reftorture.harness.probe.HardwareCode;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Mechanism;
import dev.reftorture.scenarios.contract.StressedCode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs a design's cells under jcstress, one generated scenario after another. */
public final class DesignStress implements CellRunner<PlannedDesign> {
    /** A pass takes this many times the samples that its hardest control took, if there is time. */
    private static final int MARGIN = 10;

    private static final Duration FIRST_TURN = Duration.ofMillis(5);
    private static final Duration LONGEST_CATCHING_UP = Duration.ofSeconds(3);

    private final Effort effort;
    private final Map<Variant, HardwareCode> loaded = new HashMap<>();

    public DesignStress(Effort effort) {
        this.effort = effort;
    }

    @Override
    public void run(PlannedDesign cell, long samplesToCatch, CellBuilder result) throws InterruptedException {
        if (cell.control() == DesignControl.LOST_UPDATE) {
            HardwareCode plain = HardwareCode.control();
            hunt(plain, contendedReleases(plain, cell), result);
            return;
        }
        HardwareCode code = loaded.computeIfAbsent(Variant.of(cell.design(), cell.control()), DesignStress::load);
        if (cell.control() == null) {
            sampleEach(code, cell, samplesToCatch, result);
        } else {
            hunt(code, cell.scenarios(), result);
        }
    }

    /** The cell is as good as its worst scenario, and each must take at least the samples that a control took. */
    private void sampleEach(HardwareCode code, PlannedDesign cell, long needed, CellBuilder result)
            throws InterruptedException {
        List<ContractScenario> scenarios = cell.scenarios();
        Duration share = effort.stressTime().dividedBy(scenarios.size());
        // A busy machine must not keep the cell catching up until its fork is taken for hung.
        long deadline = System.nanoTime() + effort.cap().multipliedBy(2).toNanos();
        Map<String, Long> counts = new HashMap<>();
        result.verdict(Verdict.PASS);
        for (ContractScenario scenario : scenarios) {
            StressTally tally = tally(code, scenario);
            tally.sampleUntilCaught(share);
            tally.sampleUpTo(MARGIN * needed, share.multipliedBy(2));
            tally.sampleUpTo(needed, until(deadline, LONGEST_CATCHING_UP));
            if (tally.caught()) {
                reportCatch(tally, scenario, result);
                return;
            }
            CellBuilder part = result.build().toBuilder();
            tally.report(part);
            Cell sampled = part.build();
            sampled.outcomes().forEach(outcome -> counts.merge(outcome.id(), outcome.count(), Long::sum));
            if (sampled.samples() < Math.max(1, needed)) {
                result.inconclusive("Nothing failed in " + sampled.samples() + " samples of " + scenario.id()
                        + ", but a control took " + needed + ".");
            }
        }
        result.samples(counts.values().stream().mapToLong(Long::longValue).sum())
                .outcomes(Grading.of(cell.test()).grade(counts));
    }

    /** The scenarios take ever longer turns, since only some of them can show the mistake. */
    private void hunt(HardwareCode code, List<ContractScenario> scenarios, CellBuilder result)
            throws InterruptedException {
        long deadline = System.nanoTime() + effort.cap().toNanos();
        for (Duration turn = FIRST_TURN; ; turn = turn.multipliedBy(2)) {
            for (ContractScenario scenario : scenarios) {
                StressTally tally = tally(code, scenario);
                tally.sampleUntilCaught(until(deadline, turn));
                if (tally.caught()) {
                    reportCatch(tally, scenario, result);
                    return;
                }
                if (deadline - System.nanoTime() <= 0) {
                    result.inconclusive("Stress did not catch this control in "
                            + effort.cap().toSeconds() + " s.");
                    return;
                }
            }
        }
    }

    private static Duration until(long deadline, Duration most) {
        return Duration.ofNanos(Math.clamp(deadline - System.nanoTime(), 0, most.toNanos()));
    }

    private static void reportCatch(StressTally tally, ContractScenario scenario, CellBuilder result) {
        tally.report(result);
        result.reason("In " + scenario.id() + ": " + result.build().reason());
    }

    /** The plain count has only the required functions, so it stands in with as many actors as the cell has. */
    private static List<ContractScenario> contendedReleases(HardwareCode plain, PlannedDesign cell) {
        String id = cell.mechanism() == Mechanism.THREE_THREADS
                ? "shared/release+release+release"
                : "shared/release+release";
        return List.of(ContractScenarios.of(plain.offered(), false).stream()
                .filter(scenario -> scenario.id().equals(id))
                .findFirst()
                .orElseThrow());
    }

    private static StressTally tally(HardwareCode code, ContractScenario scenario) {
        return new StressTally(new StressedCode<>(scenario, code::adapter).select());
    }

    private static HardwareCode load(Variant variant) {
        HardwareCode code = HardwareCode.load(variant.sourcesUnderStress(), Toolchain.fromEnvironment());
        variant.requireAsPlanned(code.offered());
        return code;
    }
}
