package dev.reftorture.harness.builtin;

import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.cell.PlannedCell;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.finding.Tally;
import dev.reftorture.harness.fork.Fork;
import dev.reftorture.harness.plan.Batch;
import dev.reftorture.harness.runner.Allowance;
import dev.reftorture.harness.runner.Deadline;
import dev.reftorture.harness.runner.Runner;
import dev.reftorture.harness.runner.Session;
import dev.reftorture.harness.runner.Subject;
import dev.reftorture.scenarios.HardwareSubject;
import java.time.Duration;
import java.util.List;

/** Tries whether a binding loads and counts. A library that is wrong for this host can crash its JVM. */
public record BindingTrial(HardwareSubject binding) implements Runner, Subject {
    private static final int OWNERS = 2;

    public Batch batch() {
        PlannedCell cell = PlannedCell.of(new CellId("doctor/counts", binding.id(), null, Engine.JCSTRESS), 1);
        Fork fork = new Fork(Engine.JCSTRESS.jvmFlags(List.of()));
        return new Batch(
                this, List.of(cell), fork, _ -> Allowance.until(Deadline.in(Duration.ofMinutes(1))), false, null);
    }

    @Override
    public Subject subject() {
        return this;
    }

    @Override
    public void run(Session session) {
        CellId cell = session.cells().getFirst().id();
        var opened = binding.open(null);
        long count = opened.count(opened.createWithOwners(OWNERS));
        session.found(
                cell,
                count == OWNERS
                        ? new Finding.Passed(Tally.of(1))
                        : new Finding.Failed(
                                Tally.of(1), 1, Cause.of(cell.scenario(), "Two owners count as " + count + ".")));
    }
}
