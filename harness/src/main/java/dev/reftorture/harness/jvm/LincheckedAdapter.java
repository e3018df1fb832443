package dev.reftorture.harness.jvm;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.bytecode.OffHeap;
import dev.reftorture.harness.check.Controls;
import dev.reftorture.harness.engine.Effort;
import dev.reftorture.harness.engine.LincheckSession;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.CellBuilder;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Skip;
import dev.reftorture.reports.results.Verdict;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.scenarios.contract.Violation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Runs random calls on an object adapter under Lincheck. */
record LincheckedAdapter(AdapterClass adapter, Reporter reporter, Watchdog watchdog) {
    private static final String STRONG = "random/strong";
    private static final String WEAK = "random/weak";
    private static final int RANDOM_SCENARIOS = 20;

    /** A pass under stress takes this many times the invocations that the control took. */
    private static final int MARGIN = 2;

    static List<String> scenariosOf(AdapterClass adapter) {
        return adapter.offered().contains(Operation.UPGRADE) ? List.of(STRONG, WEAK) : List.of(STRONG);
    }

    void check(Engine engine, List<String> chosen) {
        if (engine.isStress() && Runtime.getRuntime().availableProcessors() < 2) {
            chosen.forEach(scenario -> reporter.send(reporter.cell(scenario, null, engine)
                    .notRun(Skip.UNSUPPORTED, "Stress needs 2 CPUs, and this host has 1.")));
            return;
        }
        Cell control = runControl(engine);
        Optional<String> offHeap = engine.isStress() ? Optional.empty() : OffHeap.useBy(adapter.type());
        for (String scenario : chosen) {
            CellBuilder cell = reporter.start(scenario, engine);
            boolean weak = scenario.equals(WEAK);
            LincheckSession session = sessionOn(adapter, weak);
            int scenarios = weak ? 2 * RANDOM_SCENARIOS : RANDOM_SCENARIOS;
            if (engine.isStress()) {
                session.stress(scenarios, MARGIN * Objects.requireNonNullElse(control.caughtAfter(), 0L));
            } else {
                session.modelCheck(scenarios);
            }
            Verdict verdict = session.report(cell);
            Failure failure = cell.build().failure();
            if (verdict == Verdict.FAIL && failure != null) {
                Reporter.failed(cell, causeIn(failure.trace()), withoutLincheckFrames(failure.trace()));
            } else if (verdict == Verdict.PASS && offHeap.isPresent()) {
                cell.notRun(
                        Skip.UNSUPPORTED,
                        "Lincheck's model checker sees only the Java heap, and " + offHeap.get() + ".");
            }
            reporter.send(cell, control);
        }
    }

    private Cell runControl(Engine engine) {
        LincheckSession session = sessionOn(new AdapterClass(LosingCount.class), false);
        if (engine.isStress()) {
            session.stressUntilCaught(RANDOM_SCENARIOS, Effort.GENEROUS_CAP);
        } else {
            session.modelCheck(RANDOM_SCENARIOS);
        }
        CellBuilder cell = reporter.cell(STRONG, Controls.LOST_UPDATE.name(), engine);
        session.report(cell);
        return cell.build();
    }

    private LincheckSession sessionOn(AdapterClass code, boolean weak) {
        LincheckSession session =
                new LincheckSession(weak ? WeakCalls.class : StrongCalls.class, WeakCalls.NoneThrows.class);
        Set<Operation> offered = code.offered();
        StrongCalls.use(() -> {
            watchdog.beat();
            session.countInvocation();
            return new Owners<>((ObjectAdapter<?>) code.instantiate(), offered.contains(Operation.IS_UNIQUE), weak);
        });
        return session;
    }

    /** Lincheck's own headline says only that the results differ from the model's. */
    private static String causeIn(String trace) {
        return Arrays.stream(Violation.values())
                .map(Violation::sentence)
                .filter(trace::contains)
                .min(Comparator.comparingInt(trace::indexOf))
                .orElse("The code threw an exception, or did not return.");
    }

    private static String withoutLincheckFrames(String trace) {
        return trace.replaceAll("(?m)^\\s+at (java\\.base/|org\\.jetbrains\\.|dev\\.reftorture\\.harness\\.).*\n", "");
    }
}
